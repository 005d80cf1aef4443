r"""
Upper bounds on the security of DHH

EXAMPLES::

    sage: from sage_hl.security import estimate
    sage: estimate(12)
    Upper bounds on the security of DHH with m = 12
    ...
      Stern (message)...
"""

from __future__ import annotations

from collections.abc import Hashable

from .._checks import even_m
from .._tables import Tabular
from ..crypto._trapdoor import Sizes
from . import _costs

# n, k and t of mceliece348864, the smallest parameter set of Classic McEliece.
_CLASSIC = (3488, 2720, 64)

_DECODING = {
    "Prange": _costs.prange,
    "Lee-Brickell": _costs.lee_brickell,
    "Stern": _costs.stern,
    "Grover-Prange": _costs.grover_prange,
}

_NOTES = [
    "Costs are log2 of bit operations, counting n for each row addition and nothing for memory.",
    "Prange: an elimination of (n-k)^2/log2(n-k) additions for each information set tried.",
    "Lee-Brickell adds the sums of p rows; Stern, two lists of such sums and their collisions. Both at their best p.",
    "Grover-Prange: the square root of Prange's tries, each at its classical cost, with no limit on depth.",
    "Structural: Stern on the code's many words of weight d, then on n/4 neighbours of weight d/2.",
    "All are upper bounds on security: a better attack may exist. DHH is not for real secrets.",
]


class SecurityEstimate(Tabular):
    r"""
    The sizes of DHH and the costs of attacks on it, beside Classic McEliece's. It prints as a table.

    EXAMPLES::

        sage: from sage_hl.security import estimate
        sage: TestSuite(estimate(10)).run()
    """

    def __init__(self, m: int) -> None:
        r"""
        TESTS::

            sage: from sage_hl.security import SecurityEstimate
            sage: SecurityEstimate(22)
            Traceback (most recent call last):
            ...
            ValueError: m must be an even integer from 2 to 20, got 22
        """
        self._sizes = Sizes(even_m(m))

    def __reduce__(self) -> tuple[type, tuple[int]]:
        r"""
        TESTS::

            sage: from sage_hl.security import estimate
            sage: loads(dumps(estimate(10))) == estimate(10)
            True
        """
        return SecurityEstimate, (self._sizes.m,)

    def _identity(self) -> Hashable:
        r"""
        TESTS::

            sage: from sage_hl.security import estimate
            sage: estimate(10) == estimate(12)  # indirect doctest
            False
        """
        return self._sizes.m

    def costs(self) -> dict[str, float]:
        r"""
        Return `\log_2` of the bit operations that each attack takes, by its name.

        ``"Structural"`` finds the key, and the others one message.

        EXAMPLES::

            sage: from sage_hl.security import estimate
            sage: {name: int(cost) for name, cost in estimate(12).costs().items()}
            {'Grover-Prange': 46, 'Lee-Brickell': 55, 'Prange': 61, 'Stern': 50, 'Structural': 59}
        """
        s = self._sizes
        return {name: cost(s.n, s.k, s.t) for name, cost in _DECODING.items()} | {"Structural": _costs.structural(s.m)}

    def sizes(self) -> dict[str, int]:
        r"""
        Return the bytes in a public matrix and in a ciphertext.

        EXAMPLES::

            sage: from sage_hl.security import estimate
            sage: estimate(12).sizes()
            {'ciphertext': 512, 'public key': 1048576}
        """
        return {"public key": self._sizes.k * self._sizes.n // 8, "ciphertext": (self._sizes.n + 7) // 8}

    def _content(self) -> tuple[str, list[list[str]], list[str]]:
        r"""
        TESTS::

            sage: from sage_hl.security import estimate
            sage: "mceliece348864" in latex(estimate(10))  # indirect doctest
            True
        """
        s, (n, k, t), costs = self._sizes, _CLASSIC, self.costs()
        rows = [
            ["", f"DHH, m = {s.m}", "mceliece348864"],
            ["n, k, t", f"{s.n}, {s.k}, {s.t}", f"{n}, {k}, {t}"],
            ["public key (bytes)", f"{self.sizes()['public key']:,}", f"{k * (n - k) // 8:,}"],
            ["ciphertext (bytes)", f"{self.sizes()['ciphertext']:,}", f"{(n - k) // 8:,}"],
            *([f"{name} (message)", f"{costs[name]:.1f}", f"{cost(n, k, t):.1f}"] for name, cost in _DECODING.items()),
            ["Structural (key)", f"{costs['Structural']:.1f}", "does not apply"],
        ]
        return f"Upper bounds on the security of DHH with m = {s.m}", rows, _NOTES


def estimate(m: int) -> SecurityEstimate:
    r"""
    Return the table of sizes and attack costs for even ``m`` from 2 to 20.

    Each cost is an upper bound on security. The table's notes state the cost models.

    EXAMPLES::

        sage: from sage_hl.security import estimate
        sage: [int(estimate(m).costs()["Stern"]) for m in (10, 12, 14, 16)]
        [33, 50, 84, 149]
    """
    return SecurityEstimate(m)
