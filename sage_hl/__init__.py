r"""
HL-codes, their decoders and the DHH cryptosystem

This is for research: the paper's parameters are breakable, and :mod:`sage_hl.security` breaks them.
Do not protect real secrets with it.

EXAMPLES::

    sage: from sage_hl import DHHCryptosystem
    sage: dhh = DHHCryptosystem(10)
    sage: pk, sk = dhh.keygen()
    sage: a = dhh.plaintext_space().random_element()
    sage: dhh.decrypt(dhh.encrypt(a, pk), sk) == a
    True
"""

from typing import TYPE_CHECKING

from . import _startup
from ._errors import DecryptionError, FormatError
from ._version import __version__

if TYPE_CHECKING:
    from .codes import HLCode
    from .crypto import (
        DHHCryptosystem,
        DHHPrivateKey,
        DHHPublicKey,
        McElieceCryptosystem,
        export_text,
        import_complement_free_set,
        import_public_key,
        key_from_bytes,
        load_key,
    )
    from .decoders import DecodingError

__all__ = [
    "DHHCryptosystem",
    "DHHPrivateKey",
    "DHHPublicKey",
    "DecodingError",
    "DecryptionError",
    "FormatError",
    "HLCode",
    "McElieceCryptosystem",
    "__version__",
    "export_text",
    "import_complement_free_set",
    "import_public_key",
    "key_from_bytes",
    "load_key",
]

__getattr__, __dir__ = _startup.lazy_names(globals(), {"HLCode": "codes", "DecodingError": "decoders"}, "crypto")
_startup.register_with_sage()
