r"""
Public matrices and complement-free sets as plain text, for GAP, Magma and editing by hand

The readers take UTF-8, UTF-16 and UTF-32, any line ending, blank lines, comments after ``#`` or ``//``,
commas, semicolons or spaces between entries, and rows in brackets.

EXAMPLES::

    sage: from sage_hl import HLCode, export_text
    sage: path = os.path.join(tmp_dir(), "Y.g")
    sage: export_text(HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]), path, style="gap")
    sage: with open(path) as file: print(file.read())
    Y := [
    [1,4],
    [1,3],
    [1,2]
    ];
"""

from __future__ import annotations

from statistics import mode

import numpy as np

from .._checks import MAX_MATRIX_M, MIN_KEY_M, describe
from .._errors import FormatError
from .._files import PathLike, new_file
from .._kernel.bitmatrix import BitMatrix
from .._progress import Progress
from ..codes import HLCode
from ._text_reader import read_rows
from ._trapdoor import Public
from .keys import DHHPublicKey

# For each style: the separator, the text around a row and between rows, and that around a matrix and around Y.
_STYLES = {
    "plain": (" ", "{}", "\n", ("", "\n"), ("", "\n")),
    "gap": (",", "[{}]", ",\n", ("G := [\n", "\n] * Z(2);\n"), ("Y := [\n", "\n];\n")),
    "magma": (",", "[{}]", ",\n", ("G := Matrix(GF(2), [\n", "\n]);\n"), ("Y := [\n", "\n];\n")),
}


def export_text(item: DHHPublicKey | HLCode, path: PathLike, style: str = "plain", overwrite: bool = False) -> None:
    r"""
    Write a public key's matrix, or an HL-code's `Y`, as text.

    INPUT:

    - ``item`` -- a DHH public key or an HL-code
    - ``path`` -- the file, which must be new unless ``overwrite`` is set; as `Y` is part of a private key,
      its file gets mode 0600
    - ``style`` -- ``"plain"`` for a row on each line, or ``"gap"`` or ``"magma"`` for an assignment to
      ``G`` or ``Y`` in that language

    EXAMPLES::

        sage: from sage_hl import HLCode, export_text
        sage: path = os.path.join(tmp_dir(), "Y.txt")
        sage: export_text(HLCode(4, Y=[(1, 4), (1, 3), (1, 2)]), path)
        sage: with open(path) as file: file.read()
        '1 4\n1 3\n1 2\n'
    """
    if style not in _STYLES:
        raise ValueError(f"style must be one of {', '.join(map(repr, _STYLES))}, got {style!r}")
    separator, around_row, between_rows, around_matrix, around_Y = _STYLES[style]
    if isinstance(item, DHHPublicKey):
        G = item._state.matrix
        rows = (separator.join((G[i : i + 1].to_bits() + ord("0")).tobytes().decode()) for i in range(G.nrows))
        count, (opening, closing) = G.nrows, around_matrix
    elif isinstance(item, HLCode):
        Y = item.complement_free_set()
        rows = (separator.join(map(str, entry)) for entry in Y)
        count, (opening, closing) = len(Y), around_Y
    else:
        raise TypeError(f"expected a DHH public key or an HL-code, got {describe(item)}")
    with new_file(path, overwrite, private=isinstance(item, HLCode)) as file, Progress("Writing") as progress:
        for i, row in enumerate(rows):
            file.write(((between_rows if i else opening) + around_row.format(row)).encode())
            progress(i / count)
        file.write(closing.encode())


def import_complement_free_set(path: PathLike) -> tuple[tuple[int, ...], ...]:
    r"""
    Return the checked `Y` in a text file, for ``HLCode`` or ``keys_from``. Each entry has `m/2` indices.

    EXAMPLES::

        sage: from sage_hl import import_complement_free_set
        sage: path = tmp_filename()
        sage: with open(path, "w", encoding="utf-16") as file: _ = file.write("{4, 1}; {1, 3}\r\n\r\n{1, 2}")
        sage: import_complement_free_set(path)
        ((1, 4), (1, 3), (1, 2))
    """
    rows = read_rows(path, limit=1 << 26)
    Y = [row.numbers() for row in rows]
    l = mode(map(len, Y))
    for row, entry in zip(rows, Y, strict=True):
        if len(entry) != l:
            raise FormatError(f"line {row.line}: expected {l} indices, as in the other entries, got {len(entry)}")
    try:
        return HLCode(2 * l, Y).complement_free_set()
    except ValueError as error:
        raise FormatError(f"the entries have {l} indices, so m = {2 * l}, but {error}") from None


def import_public_key(path: PathLike) -> DHHPublicKey:
    r"""
    Return the public key whose matrix is in a text file. A row may also be one run of digits.

    Text has no checksum, so the matrix is checked to generate a self-dual code, which catches most slips.

    EXAMPLES::

        sage: from sage_hl import DHHCryptosystem, export_text, import_public_key
        sage: pk, sk = DHHCryptosystem(6).keygen()
        sage: path = os.path.join(tmp_dir(), "G.m")
        sage: export_text(pk, path, style="magma")
        sage: import_public_key(path) == pk
        True
    """
    rows = read_rows(path, limit=1 << 33)
    heights = [1 << (m - 1) for m in range(MIN_KEY_M, MAX_MATRIX_M + 1, 2)]
    packed = []
    with Progress("Reading") as progress:
        for i, row in enumerate(rows):
            bits = row.bits()
            if len(rows) in heights and len(bits) != 2 * len(rows):
                raise FormatError(f"line {row.line}: expected {2 * len(rows)} entries, got {len(bits)}")
            packed.append(np.packbits(bits, bitorder="little"))
            progress(i / len(rows))
    if len(rows) not in heights:
        raise FormatError(f"a public matrix has {', '.join(map(str, heights))} rows, got {len(rows)}")
    public = Public(BitMatrix.from_bytes(np.array(packed), 2 * len(rows)))
    with Progress("Checking the matrix") as progress:
        if fault := public.fault(progress):
            raise FormatError(f"this is not the matrix of a DHH public key: {fault}")
    return DHHPublicKey(public)
