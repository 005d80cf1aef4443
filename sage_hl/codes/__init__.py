r"""
HL-codes and their encoder

EXAMPLES::

    sage: from sage_hl.codes import HLCode
    sage: HLCode(10)
    [1024, 512, 32] HL-code over GF(2)
"""

from .. import _register  # noqa: F401
from .encoder import MonomialEncoder
from .hl_code import HLCode

__all__ = ["HLCode", "MonomialEncoder"]
