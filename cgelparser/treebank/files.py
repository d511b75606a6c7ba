"""The one place that decodes users' files, and the one that writes them."""

import codecs
import gzip
import io
import logging
import os
import re
import secrets
import shutil
import sys
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain
from pathlib import Path
from typing import IO, Any, BinaryIO

from cgelparser.treebank.errors import CgelError

log = logging.getLogger(__name__)

PathLike = str | os.PathLike[str]
STDIN = "-"

_CHUNK = 1 << 16
# UTF-32 comes first, as its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DOCUMENTS = {
    b"%PDF-": "a PDF",
    b"PK\x03\x04": "a Word file or another zip archive",
    b"\xd0\xcf\x11\xe0": "a Word or other Office file",
    b"{\\rtf": "a rich text (RTF) file",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
}
# Accents, punctuation and emoji in UTF-8, which as Windows-1252 would be the likes of "Ã©".
_UTF8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x86][\x80-\xbf]|\xf0\x9f|\xef\xbb\xbf")
_DESCRIPTOR = re.compile(r"/dev/std(out|err)|/(dev|proc/self)/fd/\d+")
_CONTROLS = bytes(set(range(32)) - set(b"\t\n\v\f\r\x1a\x1b"))


def display_name(path: PathLike) -> str:
    """What messages call a file."""
    return "<stdin>" if path == STDIN else os.fspath(path)


def find_files(paths: Iterable[str]) -> list[str]:
    """The paths, with each folder replaced by the `.cgel` files below it in order of name."""
    found = []
    for path in paths:
        if path == STDIN or not path or not Path(path).is_dir():
            found.append(path)
            continue
        files = [
            str(file)
            for file in sorted(Path(path).rglob("*"))
            if file.name.lower().endswith((".cgel", ".cgel.gz"))
            and not file.is_dir()
            and not any(part.startswith(".") for part in file.relative_to(path).parts)
        ]
        if not files:
            raise CgelError("this folder has no .cgel file", file=path)
        found += files
    return found


def same_file(one: PathLike, other: PathLike) -> bool:
    """Whether two paths name one regular file that exists."""
    return Path(one).is_file() and Path(other).is_file() and Path(one).samefile(other)


def read_text(path: PathLike) -> str:
    """The whole of `read_lines`, each line ending in a newline."""
    return "".join(line + "\n" for line in read_lines(path))


def read_lines(path: PathLike, *, keep_ends: bool = False) -> Iterator[str]:
    """The lines of a file, or of standard input for `-`. See `decode_lines`."""
    name = display_name(path)
    if path == STDIN and sys.stdin is None:
        raise CgelError("cannot read it: it is closed", file=name)
    try:
        with ExitStack() as stack:
            stream = sys.stdin.buffer if path == STDIN else stack.enter_context(open(path, "rb"))  # noqa: PTH123
            yield from decode_lines(stream, name, keep_ends=keep_ends)
    except OSError as error:
        raise CgelError(f"cannot read it: {error.strerror or error}", file=name) from error


def decode_lines(
    stream: BinaryIO, name: str | None = None, *, keep_ends: bool = False
) -> Iterator[str]:
    r"""Stream the lines of UTF-8, UTF-16, UTF-32 or Windows-1252 text, gzipped or not.

    With `keep_ends`, a line that had an end of any kind ends in `\n`.

    >>> list(decode_lines(io.BytesIO("Zoë\r\nleft".encode("utf-16"))))
    ['Zoë', 'left']
    """
    chunks = _chunks(stream)
    try:
        head = _head(chunks)
        if head.startswith(b"\x1f\x8b"):
            chunks = _chunks(gzip.GzipFile(fileobj=_Rejoined(head, chunks)))
            head = _head(chunks)
        encoding = _wide_encoding(head)
        if encoding is None:
            _refuse_binary(head, name)
        # Latin-1 keeps the bytes, so that lines can be split before they are decoded.
        text = io.TextIOWrapper(io.BufferedReader(_Rejoined(head, chunks)), encoding or "latin-1")
        for number, line in enumerate(text if encoding else _decode_narrow(text, name), 1):
            if "\0" in line:
                raise CgelError("this is binary data, not text", file=name, line=number)
            # Files joined with `cat` have a byte-order mark on any line, and DOS ends in Ctrl-Z.
            content = line.removesuffix("\n").lstrip("\ufeff").rstrip("\x1a")
            if line.endswith("\n"):
                yield content + "\n" if keep_ends else content
            elif content:
                yield content
    except UnicodeError as error:
        raise CgelError(f"the text is damaged ({error}); save it as UTF-8", file=name) from error
    except (EOFError, zlib.error, gzip.BadGzipFile) as error:
        raise CgelError(f"the gzip data is damaged ({error})", file=name) from error


def _chunks(stream: BinaryIO | gzip.GzipFile) -> Iterator[bytes]:
    # `read1` returns what a pipe has so far, so that typed lines are answered at once.
    read = getattr(stream, "read1", stream.read)
    return iter(lambda: read(_CHUNK), b"")


def _head(chunks: Iterator[bytes]) -> bytes:
    head = b""
    while len(head) < 4 and (chunk := next(chunks, b"")):
        head += chunk
    return head


class _Rejoined(io.RawIOBase):
    """A stream again, after its head was taken to look at."""

    def __init__(self, head: bytes, rest: Iterator[bytes]) -> None:
        self._chunks = chain([head], rest)
        self._pending = b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._pending or next(self._chunks, b"")
        size = min(len(buffer), len(data))
        buffer[:size], self._pending = data[:size], data[size:]
        return size


def _wide_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    # With no mark, English in UTF-16 has a zero in nearly every other byte.
    even, odd = head[0::2], head[1::2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros and zeros.count(0) > 0.7 * len(zeros) and letters.count(0) < 0.05 * len(letters):
            return encoding
    return None


def _refuse_binary(head: bytes, name: str | None) -> None:
    kind = next((kind for magic, kind in _DOCUMENTS.items() if head.startswith(magic)), None)
    controls = len(head) - len(head.translate(None, _CONTROLS))
    if kind is None and (b"\0" in head or controls > 2 + len(head) // 50):
        kind = "a binary file"
    if kind:
        raise CgelError(f"this is {kind}, not text; save it as plain text first", file=name)


def _decode_narrow(lines: Iterator[str], name: str | None) -> Iterator[str]:
    """The first line that is not ASCII decides between UTF-8 and Windows-1252."""
    encoding, first = None, 0
    for number, line in enumerate(lines, 1):
        if line.isascii():
            yield line
            continue
        data = line.encode("latin-1")
        if encoding is None:
            sound = data.decode("utf-8", "ignore").encode() == data
            encoding, first = "UTF-8" if sound or _UTF8.search(data) else "Windows-1252", number
            if encoding != "UTF-8":
                log.warning("%s:%d: not UTF-8, so read as %s", name or "input", number, encoding)
        elif encoding != "UTF-8" and _UTF8.search(data):
            message = f"this line is UTF-8 but line {first} is not; save the file as UTF-8"
            raise CgelError(message, file=name, line=number)
        try:
            yield data.decode(encoding)
        except UnicodeDecodeError as error:
            raise CgelError(
                f"byte 0x{data[error.start]:02X} is not {encoding}, which the text before it is; "
                "save the file as UTF-8",
                file=name,
                line=number,
                column=len(data[: error.start].decode(encoding)) + 1,
            ) from error


@contextmanager
def atomic_path(path: PathLike) -> Iterator[Path]:
    """A temporary path to write to, which replaces `path` only if the block succeeds."""
    target = Path(path).resolve()
    temporary = target.with_name(f".{target.name[:64]}.{secrets.token_hex(4)}.tmp")
    try:
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.is_file():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise CgelError(f"cannot write it: {error.strerror or error}", file=str(path)) from error
    finally:
        if temporary.exists():
            temporary.unlink()


@contextmanager
def atomic_write(path: PathLike) -> Iterator[IO[str]]:
    """Write UTF-8 text so that a failure leaves the old file whole."""
    with ExitStack() as stack:
        target = Path(path)
        # A device, a named pipe or the file behind /dev/stdout is added to, and not replaced.
        if (target.is_file() or not target.exists()) and not _DESCRIPTOR.fullmatch(str(target)):
            target = stack.enter_context(atomic_path(path))
        yield stack.enter_context(target.open("a", encoding="utf-8", newline="\n"))
