r"""
How secure DHH is: estimates, and attacks that run

``docs/security.md`` says what has been broken, what is only estimated and what is open.

EXAMPLES::

    sage: from sage_hl import DHHCryptosystem
    sage: from sage_hl.security import recover_key, recover_message
    sage: dhh = DHHCryptosystem(8)
    sage: pk, _ = dhh.keygen()
    sage: a = dhh.plaintext_space().random_element()
    sage: c = dhh.encrypt(a, pk)
    sage: recover_message(pk, c) == a == dhh.decrypt(c, recover_key(pk))
    True
"""

from .attacks import recover_key, recover_message
from .estimates import SecurityEstimate, estimate

__all__ = ["SecurityEstimate", "estimate", "recover_key", "recover_message"]
