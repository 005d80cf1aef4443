"""Rows of whole numbers from text, as people, spreadsheets, GAP, Magma and Sage save it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._errors import FormatError
from .._files import PathLike, as_path
from .._format import SIGNATURE, read_up_to
from .._kernel.bitmatrix import Bits

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# A spreadsheet's error value, such as #DIV/0!, is a bad entry and no comment.
_COMMENT = re.compile(r"(?:#(?!N/A\b|NAME\?|[A-Z/0]+!)|//|```).*|\Asep=.")
# What GAP, Magma and Sage write around the entries. Line breaks stay, so that line numbers do.
_DRESSING = re.compile(
    r"\A(?P<before>\s*)(?:return\b|\w+[ \t]*:?=)?(?P<between>\s*)"
    r"(?:[Mm]atrix[ \t]*\([ \t]*GF\(2\)[ \t]*,(?:[ \t]*\d+[ \t]*,[ \t]*\d+[ \t]*,(?=\s*\[\s*\[))?)?"
)
_GAP_FACTOR = re.compile(r"\*[ \t]*(?:Z\(2\)(?:\^0)?|One\(GF\(2\)\))")
_GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_SEPARATORS = str.maketrans(dict.fromkeys(",;|\"'[](){}", " "))
_WHOLE = re.compile(r"\+?([0-9]{1,9})(?:\.0*)?(?:[eE][+-]?0+)?")


class Row(NamedTuple):
    line: int
    text: str

    def fields(self) -> list[str]:
        return self.text.translate(_SEPARATORS).split()

    def numbers(self) -> list[int]:
        numbers = []
        for field in self.fields():
            if not (match := _WHOLE.fullmatch(field)):
                raise FormatError(
                    f"line {self.line}: expected a whole number, got {field[:20]!r} (a comment starts with #)"
                )
            numbers.append(int(match[1]))
        return numbers

    def bits(self) -> Bits:
        digits = self.text.translate(_SEPARATORS).encode(errors="replace").translate(None, b" \t\n")
        if not digits.strip(b"01"):
            return np.frombuffer(digits, np.uint8) & np.uint8(1)
        numbers = Row(self.line, " ".join(digits.decode())).numbers() if len(self.fields()) == 1 else self.numbers()
        if max(numbers, default=0) > 1:
            raise FormatError(f"line {self.line}: expected entries 0 and 1 only, got {max(numbers)}")
        return np.array(numbers, np.uint8)


def _read_text(path: PathLike, limit: int) -> str:
    with open(as_path(path), "rb") as file:
        data = read_up_to(file, limit + 1)
    if data.startswith(SIGNATURE):
        raise FormatError("this is a binary sage_hl file, not text: read a key with load_key")
    if len(data) > limit:
        raise FormatError(f"the file is larger than {limit} bytes, which no valid one needs")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    # Only comments can hold letters of a legacy code page, and only its no-break space means anything.
    for attempt in [encoding] if encoding else ["utf-8", "latin-1"]:
        try:
            text = data.decode(attempt)
        except UnicodeDecodeError:
            continue
        if not text.isascii():
            text = unicodedata.normalize("NFKC", re.sub("[\ufeff\u200b]", "", text))
        return text.replace("\r\n", "\n").replace("\r", "\n").replace("\\\n", "").rstrip("\x1a")
    raise FormatError(f"the file starts as {encoding} text, but is damaged or truncated")


def _split_bracketed(text: str) -> Iterator[Row]:
    line, end = 1, 0
    for match in [*_GROUP.finditer(text), None]:
        between = text[end : match.start() if match else len(text)]
        if stray := re.search(r"[^\s,;\"'\[\](){}]+", between):
            line += between.count("\n", 0, stray.start())
            raise FormatError(f"line {line}: {stray[0][:20]!r} stands outside the brackets of a row")
        if match:
            line += between.count("\n")
            yield Row(line, match[1])
            line += match[1].count("\n")
            end = match.end()


def _split_plain(text: str, first_line: int = 1) -> list[Row]:
    rows = [Row(number, line) for number, line in enumerate(text.split("\n"), first_line)]
    rows = [row for row in rows if re.search(r"[^\s,;|\"']", row.text)]
    if len(rows) == 1:
        # On a single line, semicolons end the rows.
        rows = [Row(rows[0].line, part) for part in rows[0].text.split(";") if part.strip()]
    return rows


def read_rows(path: PathLike, limit: int) -> list[Row]:
    """The innermost bracketed groups or, without those, the lines."""
    text = _COMMENT.sub("", _read_text(path, limit))
    text = _DRESSING.sub(r"\g<before>\g<between>", _GAP_FACTOR.sub("", text).replace("Z(2)^0", "1"), count=1)
    rows = list(_split_bracketed(text)) if _GROUP.search(text) else _split_plain(text)
    if len(rows) == 1:
        # One pair of brackets around it all.
        rows = _split_plain(rows[0].text, rows[0].line)
    if not rows:
        raise FormatError("the file is empty: it has no rows of numbers")
    return rows
