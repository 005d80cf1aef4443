r"""
Decoders for HL-codes and binary Reed-Muller codes

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: sorted(HLCode(4).decoders_available())
    ['InformationSet', 'NearestNeighbor', 'Recursive', 'RedundancyRelations', 'ReedMajority', 'Syndrome']
"""

from .. import _register  # noqa: F401
from .._sage import DecodingError
from .recursive import RecursiveDecoder
from .redundancy_relations import RedundancyRelationsDecoder
from .reed_majority import ReedMajorityDecoder
from .trace import DecodingTrace, Vote

__all__ = [
    "DecodingError",
    "DecodingTrace",
    "RecursiveDecoder",
    "RedundancyRelationsDecoder",
    "ReedMajorityDecoder",
    "Vote",
]
