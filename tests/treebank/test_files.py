import gzip
import io
from pathlib import Path

import pytest

from cgelparser import CgelError
from cgelparser.treebank.files import atomic_write, decode_lines, find_files, read_lines

TEXT = "Zoë’s first line\n\nand her second line\n"


def decode(data, **options):
    return list(decode_lines(io.BytesIO(data), "f", **options))


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_gives_the_same_lines(encoding, end, pack):
    for text in (TEXT, TEXT.rstrip()):
        data = pack(text.replace("\n", end).encode(encoding))
        assert decode(data) == TEXT.splitlines()
        assert "".join(decode(data, keep_ends=True)) == text


def test_windows_1252_that_has_a_sound_utf8_pair_by_chance():
    assert decode("“CAFÉ”\nJOSÉ’S".encode("cp1252")) == ["“CAFÉ”", "JOSÉ’S"]


def test_only_line_ends_end_a_line():
    assert decode("a\x85b\u2028c\x0cd".encode()) == ["a\x85b\u2028c\x0cd"]


def test_marks_left_by_joining_files_and_by_dos_are_dropped():
    assert decode("\ufeffa\n\ufeffb\n\x1a".encode()) == ["a", "b"]
    assert decode(b"") == decode("\ufeff".encode()) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7\n", "a PDF"),
        (b"PK\x03\x04word/", "a Word file"),
        (bytes(range(256)), "binary"),
        (b"text\n" * 20000 + b"\0", "f:20001: this is binary"),
        ("é\n".encode() + b"caf\xe9\n", "f:2:4: byte 0xE9 is not UTF-8"),
        (b"caf\xe9\n" + "é\n".encode(), "f:2: this line is UTF-8 but line 1 is not"),
        (TEXT.encode("utf-16")[:-1], "damaged"),
        (gzip.compress(TEXT.encode())[:-9], "gzip data is damaged"),
    ],
    ids=range(8),
)
def test_what_is_not_text_is_refused_with_the_cause(data, cause):
    with pytest.raises(CgelError, match=cause):
        decode(data)


def test_a_file_that_cannot_be_read_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", None)
    for path in (tmp_path / "missing", tmp_path, "-"):
        with pytest.raises(CgelError, match=": cannot read it"):
            list(read_lines(path))


def test_a_folder_gives_its_trees_in_order_and_no_hidden_ones(tmp_path):
    names = ["a/z.CGEL", "b.cgel", "c.cgel.gz"]
    for name in [*names, "._b.cgel", ".git/d.cgel", "notes.txt"]:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert find_files([str(tmp_path), "-"]) == [*(str(tmp_path / name) for name in names), "-"]


def test_an_empty_folder_is_an_error(tmp_path):
    with pytest.raises(CgelError, match=r"no \.cgel file"):
        find_files([str(tmp_path)])


def test_writing_keeps_a_files_mode_and_a_link_to_it(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.write_text("old")
    real.chmod(0o640)
    link.symlink_to(real)
    with atomic_write(link) as file:
        file.write("new")
        assert real.read_text() == "old"
    assert (real.read_text(), real.stat().st_mode & 0o777, link.is_symlink()) == (
        "new",
        0o640,
        True,
    )


@pytest.mark.skipif(not Path("/dev/fd").exists(), reason="this system has no /dev/fd")
def test_a_file_that_the_shell_opened_is_added_to(tmp_path):
    log = tmp_path / "log"
    log.write_text("old ")
    with log.open("a") as opened, atomic_write(f"/dev/fd/{opened.fileno()}") as file:
        file.write("new")
    assert log.read_text() == "old new"


def test_a_missing_folder_is_reported_under_the_users_name(tmp_path):
    path = tmp_path / "no" / "out"
    with pytest.raises(CgelError, match="out: cannot write it"), atomic_write(path):
        pass
