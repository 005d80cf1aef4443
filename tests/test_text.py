import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_hl import FormatError, HLCode, export_text, import_complement_free_set, import_public_key

from .plain import DATA, PAPER_Y
from .support import keys, needs_all_of_sage, python

_, pk, sk = keys(6)
SAMPLES = {
    "matrix": (import_public_key, (DATA / "format1" / "m6.matrix.txt").read_text(), pk),
    "Y": (import_complement_free_set, (DATA / "format1" / "m6.Y.txt").read_text(), sk.code().complement_free_set()),
}
both_readers = pytest.mark.parametrize(("read", "clean", "expected"), SAMPLES.values(), ids=SAMPLES)


def around_rows(template, separator=" ", between="\n"):
    return lambda text: between.join(template.format(line.replace(" ", separator)) for line in text.splitlines())


@pytest.mark.parametrize("style", ["plain", "gap", "magma"])
@pytest.mark.parametrize("m", [4, 6, 10])
def test_round_trip(m, style, tmp_path):
    _, pk, sk = keys(m)
    export_text(pk, tmp_path / "G", style)
    export_text(sk.code(), tmp_path / "Y", style)
    assert import_public_key(tmp_path / "G") == pk
    assert import_complement_free_set(tmp_path / "Y") == sk.code().complement_free_set()
    assert (tmp_path / "Y").stat().st_mode & 0o777 == 0o600
    with pytest.raises(FileExistsError):
        export_text(pk, tmp_path / "G", style)


@needs_all_of_sage
def test_gap_reads_ours_and_we_read_gaps(tmp_path):
    export_text(pk, tmp_path / "G.g", "gap")
    # GAP gets a process of its own: on Sage 9.5, this test can crash now and then if GAP runs inside pytest.
    script = """
import sys
from sage.all import libgap
libgap.Read(sys.argv[1])
libgap.PrintTo(sys.argv[2], libgap.eval("G"))
print(libgap.eval("RankMat(G)"))
"""
    assert python(script, tmp_path / "G.g", tmp_path / "back") == "32"
    assert import_public_key(tmp_path / "back") == pk


@both_readers
@given(
    layout=st.sampled_from(
        [
            str,
            str.rstrip,
            "```text\n{}```\n".format,
            around_rows("{}", ","),
            around_rows("{};", "; "),
            around_rows("{}", "\t"),
            around_rows("{}", "\xa0"),
            around_rows('"{}"', '","'),
            around_rows("  {}  # Größe", between="\n\n"),
            around_rows("[{}]"),
            around_rows("({})", ", ", ", "),
            around_rows("{}", between="; "),
            around_rows("{}.0", ".0,"),
            lambda text: "// from Magma\nA := [" + around_rows("{{ {} }}", ",\n", ",\n")(text) + "];",
            lambda text: "[" + around_rows("{}", between=";\n")(text) + "]",
            lambda text: "[" + around_rows("{}", between="; ")(text) + "]",
            lambda text: "sep=;\n" + text.replace(" ", ";") + ";;;\n;;;\n",
        ]
    ),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]),
)
def test_text_as_people_save_it(read, clean, expected, layout, ending, encoding, tmp_path):
    (tmp_path / "file").write_bytes(layout(clean).replace("\n", ending).encode(encoding))
    assert read(tmp_path / "file") == expected


def test_other_programs_output(tmp_path):
    G, path = pk.generator_matrix(), tmp_path / "file"
    for text in (G.str(), str(G.rows()), SAMPLES["matrix"][1].replace(" ", "")):
        path.write_text(text)
        assert import_public_key(path) == pk
    np.savetxt(path, pk._state.matrix.to_bits())
    assert import_public_key(path) == pk
    for text, Y in ((str(tuple(PAPER_Y)), tuple(PAPER_Y)), ("[[2]]", ((2,),)), ("2\n", ((2,),))):
        path.write_text(text)
        assert import_complement_free_set(path) == Y


def test_slips_are_located(tmp_path):
    lines = SAMPLES["matrix"][1].splitlines()

    def with_line_3(line):
        return "\n".join([*lines[:2], line, *lines[3:]]).encode()

    cases = [
        (import_public_key, with_line_3(lines[2][2:]), "line 3: expected 64 entries, got 63"),
        (import_public_key, with_line_3("2" + lines[2][1:]), "line 3: expected entries 0 and 1 only, got 2"),
        (import_public_key, with_line_3("O" + lines[2][1:]), "line 3: expected a whole number, got 'O'"),
        (import_public_key, with_line_3("-1" + lines[2][1:]), "line 3: expected a whole number, got '-1'"),
        (import_public_key, with_line_3("10"[int(lines[2][0])] + lines[2][1:]), "not self-dual; look first at row 3"),
        (import_public_key, with_line_3(lines[1]), "rank 31"),
        (import_public_key, with_line_3(""), "rows, got 31"),
        (import_public_key, pk.to_bytes(), "load_key"),
        (import_public_key, b" \n# nothing\n", "empty"),
        (import_complement_free_set, b"", "empty"),
        (import_complement_free_set, b"1,\n1,3\n1,2", "line 1: expected 2 indices"),
        (import_complement_free_set, b"1,4\n#DIV/0!,3\n1,2", "line 2: expected a whole number, got '#DIV/0!'"),
        (import_complement_free_set, b"1 4\n1 3 2\n1 2", "line 2: expected 2 indices"),
        (import_complement_free_set, b"1 4\n2 3\n1 2", "complementary pair"),
        (import_complement_free_set, b"0 3\n0 2\n0 1", "got index 0"),
        (import_complement_free_set, b"1 4\n1 3.5\n1 2", "line 2: expected a whole number, got '3.5'"),
        (import_complement_free_set, b"[1 4]\n[1 3]\n1 2", "line 3: '1' stands outside"),
        (import_complement_free_set, b"My Y\n1 4\n1 3\n1 2", "line 1.*a comment starts with #"),
        (import_complement_free_set, "1 4\n1 3\n1 2".encode("utf-16")[:-1], "utf-16 text, but is damaged"),
    ]
    for read, data, cause in cases:
        (tmp_path / "file").write_bytes(data)
        with pytest.raises(FormatError, match=cause):
            read(tmp_path / "file")


@both_readers
@given(
    start=st.integers(0, 59), removed=st.integers(0, 3), added=st.binary(max_size=3) | st.text("01 ,;[]\n#", max_size=3)
)
def test_a_mutation_is_refused_or_gives_a_valid_value(read, clean, expected, start, removed, added, tmp_path):
    data = clean.encode()
    added = added.encode() if isinstance(added, str) else added
    (tmp_path / "file").write_bytes(data[:start] + added + data[start + removed :])
    try:
        found = read(tmp_path / "file")
    except FormatError:
        return
    assert found == expected or HLCode(6, Y=found).is_self_dual()


def test_only_public_keys_and_codes_export(tmp_path):
    with pytest.raises(TypeError, match="public key or an HL-code"):
        export_text(sk, tmp_path / "file")
    with pytest.raises(ValueError, match="style must be one of"):
        export_text(pk, tmp_path / "file", "maple")
    assert not list(tmp_path.iterdir())
