r"""
McEliece's protocol, and DHH with its keys, files and KEM

This is for research: DHH is breakable at the paper's parameters, and the code is not constant-time.

EXAMPLES::

    sage: from sage_hl.crypto import DHHCryptosystem
    sage: DHHCryptosystem(12)
    DHH cryptosystem with m = 12 (n = 4096, k = 2048, t = 31)
"""

from .dhh import DHHCryptosystem
from .keys import DHHPrivateKey, DHHPublicKey, key_from_bytes, load_key
from .mceliece import McElieceCryptosystem
from .mceliece_keys import McEliecePrivateKey, McEliecePublicKey
from .text import export_text, import_complement_free_set, import_public_key

__all__ = [
    "DHHCryptosystem",
    "DHHPrivateKey",
    "DHHPublicKey",
    "McElieceCryptosystem",
    "McEliecePrivateKey",
    "McEliecePublicKey",
    "export_text",
    "import_complement_free_set",
    "import_public_key",
    "key_from_bytes",
    "load_key",
]
