"""Results that show as a table."""

from __future__ import annotations

from html import escape

from ._sage import SageObject, table
from ._value import Value


class Tabular(Value, SageObject):
    """A title, rows of which the first is the heading, and notes."""

    def _content(self) -> tuple[str, list[list[str]], list[str]]:
        raise NotImplementedError

    def _description(self) -> str:
        title, rows, notes = self._content()
        lines = str(table(rows, header_row=True)).splitlines()
        # The rule under the heading is drawn differently by each version of Sage.
        lines[1] = "  " + "-" * (max(len(line.rstrip()) for line in (lines[0], *lines[2:])) - 2)
        return "\n".join([title, *(line.rstrip() for line in lines), *notes])

    def _repr_html_(self) -> str:
        title, (heading, *rows), notes = self._content()
        head = "".join(f"<th>{escape(cell)}</th>" for cell in heading)
        body = "".join("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>" for row in rows)
        foot = "<br>".join(map(escape, notes))
        return (
            f"<p><b>{escape(title)}</b></p><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
            f"<p><small>{foot}</small></p>"
        )

    def _latex_(self) -> str:
        _, rows, _ = self._content()
        escapes = str.maketrans({"%": r"\%", "_": r"\_"})
        heading, *lines = (" & ".join(rf"\textnormal{{{cell.translate(escapes)}}}" for cell in row) for row in rows)
        body = r" \\ ".join(lines)
        return rf"\begin{{array}}{{{'l' * len(rows[0])}}} {heading} \\ \hline {body} \end{{array}}"
