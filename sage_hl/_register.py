"""Offer the encoder and the decoders on HL-codes and on Sage's binary Reed-Muller codes."""

from ._sage import BinaryReedMullerCode
from .codes.encoder import MonomialEncoder
from .codes.hl_code import HLCode
from .decoders.recursive import RecursiveDecoder
from .decoders.redundancy_relations import RedundancyRelationsDecoder
from .decoders.reed_majority import ReedMajorityDecoder

for _family in (HLCode, BinaryReedMullerCode):
    _family._registered_encoders["Monomial"] = MonomialEncoder
    _family._registered_decoders["ReedMajority"] = ReedMajorityDecoder
    _family._registered_decoders["Recursive"] = RecursiveDecoder

# The name by which every LinearCode offers its default encoder.
HLCode._registered_encoders["GeneratorMatrix"] = MonomialEncoder
HLCode._registered_decoders["RedundancyRelations"] = RedundancyRelationsDecoder
