"""A decoding trace as text, HTML and LaTeX."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from .._kernel.bitmatrix import Bits
from .._sage import SageObject
from .._value import Value

if TYPE_CHECKING:
    from .trace import Vote

_MOST_BITS = 64
_MOST_VOTES = 20


def _digits(bits: Iterable[int]) -> str:
    text = "".join(map(str, bits))
    return text if len(text) <= _MOST_BITS else text[:_MOST_BITS] + "..."


class TraceDisplay(Value, SageObject):
    _code: Any
    _levels: list[tuple[int, Bits, list[Vote]]]
    _message: Bits
    _residue: Bits

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._code, self._levels[0][1].tolist())

    def _identity(self) -> Hashable:
        return tuple((word.tobytes(), tuple(votes)) for _, word, votes in self._levels)

    def _lines(self, subscript: str, factor: str) -> Iterator[str | tuple[str, ...]]:
        """Headings as strings, and votes as cells. A long degree shows its closest votes."""
        for degree, word, votes in self._levels:
            closest = sorted(votes, key=lambda vote: abs(2 * sum(vote.ballots) - len(vote.ballots)))
            shown = sorted(closest[:_MOST_VOTES])
            omission = f" (the {len(shown)} closest of {len(votes)} votes)" if len(shown) < len(votes) else ""
            yield f"degree {degree}, word {_digits(word)}{omission}"
            for vote in shown:
                yield (
                    "a" + subscript.format(vote.row),
                    " ".join("v" + factor.format(i) for i in vote.monomial or (0,)),
                    _digits(vote.ballots),
                    f"{sum(vote.ballots)} of {len(vote.ballots)} for 1",
                    "tie" if vote.outcome is None else str(vote.outcome),
                )
        tied = [vote.row for vote in self._levels[-1][2] if vote.outcome is None]
        if tied:
            yield f"decoding stops: the vote on a{subscript.format(tied[0])} is tied"
        else:
            yield f"message {_digits(self._message)}, errors at {np.flatnonzero(self._residue).tolist()}"

    def _description(self) -> str:
        return "\n".join(
            line if isinstance(line, str) else "  " + "  ".join((*line[:-1], "->", line[-1]))
            for line in self._lines("_{}", "{}")
        )

    def _repr_html_(self) -> str:
        rows = ["<tr><th>coefficient</th><th>of</th><th>relations' values</th><th>count</th><th>result</th></tr>"]
        for line in self._lines("<sub>{}</sub>", "<sub>{}</sub>"):
            if isinstance(line, str):
                rows.append(f'<tr><th colspan="5" style="text-align:left">{line}</th></tr>')
            else:
                name, monomial, ballots, count, outcome = line
                style = ' style="color:#c0392b;font-weight:bold"' if outcome == "tie" else ""
                cells = (name, monomial, f"<code>{ballots}</code>", count, outcome)
                rows.append(f"<tr{style}>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>")
        return "<table>" + "".join(rows) + "</table>"

    def _latex_(self) -> str:
        rows = []
        for line in self._lines("$_{{{}}}$", "$_{{{}}}$"):
            cells = (line,) if isinstance(line, str) else ("", *line)
            rows.append(" & ".join(rf"\textnormal{{{cell}}}" for cell in cells))
        return r"\begin{array}{llllll}" + r" \\ ".join(rows) + r"\end{array}"
