r"""
HL-codes

For `m = 2l`, an HL-code is a self-dual binary `[2^m, 2^{m-1}, 2^l]` code between the Reed-Muller codes
`RM(l-1, m)` and `RM(l, m)`. It is spanned by the products of fewer than `l` of the vectors
`v_1, \ldots, v_m`, and by the products that a set `Y` names. `Y` holds one of each complementary pair of
`l`-subsets of `\{1, \ldots, m\}`.

EXAMPLES::

    sage: from sage_hl import HLCode
    sage: C = HLCode(6, seed=1)
    sage: c = C.random_element()
    sage: C.decode_to_code(c + vector(GF(2), [1]*3 + [0]*61)) == c
    True
"""

from __future__ import annotations

from typing import Any, ClassVar

from .._checks import even_m
from .._convert import to_bits, to_vector
from .._kernel.monomial_code import variables
from .._random import Source
from .._sage import Integer, getrandbits
from . import _complement_free
from ._linear_code import MatrixFreeCode


class HLCode(MatrixFreeCode):
    r"""
    The HL-code of length `2^m` with the complement-free set ``Y``, a Sage ``LinearCode``.

    INPUT:

    - ``m`` -- even integer from 2 to 20
    - ``Y`` -- (default: random) the `m/2`-subsets, with indices from 1; their order is that of the rows,
      and a ``Y`` that is itself a set is sorted
    - ``seed`` -- integer or bytes that fix a random ``Y`` on every Sage and in every release; without it
      ``Y`` follows ``set_random_seed``

    EXAMPLES::

        sage: from sage_hl import HLCode
        sage: C = HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]); C
        [16, 8, 4] HL-code over GF(2)
        sage: C.encode([0, 0, 0, 0, 0, 1, 0, 0])
        (0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 1, 0, 1)

    Codes are equal when they have the same words, even if their encoders differ::

        sage: other = HLCode(4, Y=[(1, 2), (1, 3), (1, 4)])
        sage: other == C, other.encoder() == C.encoder()
        (True, False)
    """

    _registered_encoders: ClassVar[dict[str, type]] = {}
    _registered_decoders: ClassVar[dict[str, type]] = {}

    def __init__(self, m: int, Y: Any = None, seed: int | bytes | None = None) -> None:
        r"""
        TESTS::

            sage: from sage_hl import HLCode
            sage: TestSuite(HLCode(4)).run()
            sage: HLCode(4, Y=[(1, 2), (3, 4), (1, 3)])
            Traceback (most recent call last):
            ...
            ValueError: Y has a complementary pair: (1, 2) and (3, 4)
        """
        m = even_m(m)
        if Y is None:
            source = Source.for_purpose("code", getrandbits(256) if seed is None else seed)
            masks = _complement_free.random(m, source)
        elif seed is None:
            masks = _complement_free.checked(Y, m)
        else:
            raise ValueError("give Y or a seed, not both: the seed serves only to draw Y")
        super().__init__(_complement_free.hl_rows(m, masks))

    def number_of_variables(self) -> Integer:
        r"""
        Return `m`.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(12).number_of_variables()
            12
        """
        return Integer(self._rows.m)

    def complement_free_set(self) -> tuple[tuple[int, ...], ...]:
        r"""
        Return `Y`, in the order of the rows.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4, Y=[{4, 1}, [3, 1], (2, 1)]).complement_free_set()
            ((1, 4), (1, 3), (1, 2))
        """
        return _complement_free.as_tuples(self._rows)

    def monomials(self) -> tuple[tuple[int, ...], ...]:
        r"""
        Return, for each row of the generator matrix, the indices of the `v_i` whose product it is.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]).monomials()
            ((), (1,), (2,), (3,), (4,), (1, 4), (1, 3), (1, 2))
        """
        return tuple(map(variables, self._rows.masks.tolist()))

    def generator_matrix(self, encoder_name: str | None = None, **kwargs: Any) -> Any:
        r"""
        Return the paper's `G`, row for row, or the matrix of the named encoder. `m` must be at most 16.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(2, Y=[(2,)]).generator_matrix()
            [1 1 1 1]
            [0 0 1 1]
        """
        return self.encoder(encoder_name, **kwargs).generator_matrix()

    def parity_check_matrix(self) -> Any:
        r"""
        Return `G`, which is a parity-check matrix too, as the code is self-dual.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: C = HLCode(6)
            sage: C.parity_check_matrix() * C.random_element() == 0
            True
        """
        return self.generator_matrix()

    def minimum_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return `2^{m/2}`. No search is made, so ``algorithm`` is ignored.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(12).minimum_distance()
            64
        """
        return self._minimum_distance

    def dual_code(self) -> HLCode:
        r"""
        Return the dual, which is this code with its decoders.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: C = HLCode(12)
            sage: C.dual_code() is C, C.is_self_dual()
            (True, True)
        """
        return self

    def is_self_orthogonal(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(20).is_self_orthogonal()
            True
        """
        return True

    def divisor(self) -> Integer:
        r"""
        Return the greatest common divisor of the weights. From `m = 4` on, the code is doubly even.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(2).divisor(), HLCode(12).divisor()
            (2, 4)
        """
        return Integer(2 if self._rows.m == 2 else 4)

    def weight_distribution(self, algorithm: str | None = None) -> list[int]:
        r"""
        Return the number of words of each weight. This visits every word, so `m` must be at most 6.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).weight_distribution()[::4]
            [1, 28, 198, 28, 1]
        """
        even_m(self._rows.m, high=6, purpose=" to enumerate the code")
        return super().weight_distribution(algorithm)

    spectrum = weight_distribution

    def random_element(self, *args: Any, **kwds: Any) -> Any:
        r"""
        Return a uniform codeword, following ``set_random_seed``. Arguments go to the message space's method.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: C = HLCode(12)
            sage: C.random_element() in C
            True
        """
        if args or kwds:
            return super().random_element(*args, **kwds)
        return self[getrandbits(self._rows.k)]

    def decode_to_code(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Return the codeword that the named decoder, built with the further arguments, finds for ``word``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decode_to_code([1]*15 + [0], "NearestNeighbor")
            (1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1)
        """
        decoder = self.decoder(decoder_name, *args, **kwargs)
        if not hasattr(decoder, "decode_batch"):
            # Sage's generic decoders take only vectors of the ambient space.
            word = to_vector(to_bits(word, self._rows.n, "the word"))
        return decoder.decode_to_code(word)

    def decode_to_message(self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any) -> Any:
        r"""
        Return the message that the named decoder, built with the further arguments, finds for ``word``.

        EXAMPLES::

            sage: from sage_hl import HLCode
            sage: HLCode(4).decode_to_message([1]*15 + [0], "Recursive", list_size=4)
            (1, 0, 0, 0, 0, 0, 0, 0)
        """
        decoder = self.decoder(decoder_name, *args, **kwargs)
        if not hasattr(decoder, "decode_batch"):
            return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs))
        return decoder.decode_to_message(word)
