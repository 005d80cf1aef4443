"""The package's own exceptions."""


class FormatError(ValueError):
    r"""
    A file is damaged, of another kind, or of a version that this release cannot read.

    EXAMPLES::

        sage: from sage_hl import key_from_bytes
        sage: key_from_bytes(b"Dear Bob, here is my key")
        Traceback (most recent call last):
        ...
        FormatError: not a sage_hl file: it does not start with the signature of one
    """

    __module__ = "sage_hl"


class DecryptionError(ValueError):
    r"""
    An encrypted message is for another key, or has been changed.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem
        sage: dhh = DHHCryptosystem(6)
        sage: dhh.decrypt_bytes(dhh.encrypt_bytes(b"hello", dhh.keygen()[0]), dhh.keygen()[1])
        Traceback (most recent call last):
        ...
        DecryptionError: wrong key: the message is for key ..., and this is key ...
    """

    __module__ = "sage_hl"
