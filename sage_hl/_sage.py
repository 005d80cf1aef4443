"""Start Sage, and import what the package uses of it.

Sage's modules import each other in cycles, so they load only after one of its ``all`` modules.
"""

from importlib import import_module
from importlib.util import find_spec

from ._startup import cancel_hook

cancel_hook()
if not (_start := find_spec("sage") and (find_spec("sage.all") or find_spec("sage.all__sagemath_modules"))):
    raise ImportError(
        "sage_hl needs SageMath. Install it with 'sage -pip install .', or, where there is no Sage, "
        "with 'pip install \".[passagemath]\"'"
    )
import_module(_start.name)

from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.coding.reed_muller_code import BinaryReedMullerCode
from sage.crypto.cryptosystem import PublicKeyCryptosystem
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.prandom import getrandbits
from sage.misc.table import table
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Element, Matrix, Vector
from sage.structure.sage_object import SageObject

GF2 = GF(2)

__all__ = [
    "GF2",
    "AbstractLinearCode",
    "BinaryReedMullerCode",
    "Decoder",
    "DecodingError",
    "Element",
    "Encoder",
    "EncodingError",
    "Integer",
    "LinearCode",
    "Matrix",
    "MatrixSpace",
    "PublicKeyCryptosystem",
    "SageObject",
    "Vector",
    "VectorSpace",
    "getrandbits",
    "matrix",
    "table",
]
