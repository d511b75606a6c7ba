"""Download the corpora of the manifest, and check every file against its hash."""

import hashlib
import os
import sys
import time
from collections.abc import Sequence
from http.client import HTTPException
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.parse import quote
from urllib.request import urlopen

from platformdirs import user_cache_path
from tqdm import tqdm

from cgelparser.training.manifest import CORPORA, Entry, select
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import atomic_path

HOST = "https://raw.githubusercontent.com"

_TIMEOUT = 30
_PAUSES = (1.0, 4.0)  # Seconds before each further try.
_CHUNK = 1 << 16


class _TransientError(Exception):
    """A failure that another try may not meet."""


def data_folder() -> Path:
    """`CGEL_DATA`, or else a folder in the user's cache."""
    if folder := os.environ.get("CGEL_DATA"):
        return Path(folder).expanduser()
    return user_cache_path("cgelparser", appauthor=False) / "data"


def ensure(corpus: str, role: str, *, suffix: str = "", folder: Path | None = None) -> list[Path]:
    """The checked files of a corpus and role, in the manifest's order. Downloads what is absent."""
    entries, folder = select([corpus], [role], suffix), folder or data_folder()
    if absent := lacking(entries, folder):
        print(f"Downloading to {folder}: {CORPORA[corpus].notice()}", file=sys.stderr)
        download(absent, folder)
    return [_place(entry, folder) for entry in entries]


def lacking(entries: Sequence[Entry], folder: Path) -> list[Entry]:
    """The entries that have no file yet. A file that differs may hold edits, so it is an error."""
    absent = []
    for entry in entries:
        path = _place(entry, folder)
        try:
            if not _matches(path, entry):
                raise CgelError(
                    "this is not the published file (its SHA-256 differs); "
                    "move it away or delete it, and it will be downloaded again",
                    file=str(path),
                )
        except FileNotFoundError:
            absent.append(entry)
        except OSError as error:
            raise CgelError(f"cannot read it: {error.strerror}", file=str(path)) from error
    return absent


def download(entries: Sequence[Entry], folder: Path, mirror: str | None = None) -> None:
    """Each file appears only once it is whole and checked, so a second run resumes the first."""
    host = (mirror or os.environ.get("CGEL_DATA_MIRROR") or HOST).rstrip("/")
    if not host.lower().startswith(("http://", "https://")):
        raise UsageError(f"the mirror must be an http:// or https:// address, not {host!r}")
    total = sum(entry.size for entry in entries)
    with tqdm(total=total, unit="B", unit_scale=True, disable=None, leave=False) as progress:
        for entry in entries:
            path = _place(entry, folder)
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise CgelError(
                    f"cannot make this folder ({error.strerror}); set CGEL_DATA to another",
                    file=str(path.parent),
                ) from error
            url = f"{host}/{entry.repository}/{entry.commit}/{quote(entry.path)}"
            with atomic_path(path) as temporary:
                # Fail before the download if the folder cannot be written to.
                temporary.touch()
                temporary.write_bytes(_get_patiently(url, entry.size, progress))
                if not _matches(temporary, entry):
                    raise CgelError(f"{url} is not the published file (its SHA-256 differs)")


def _place(entry: Entry, folder: Path) -> Path:
    return folder / entry.corpus / entry.path


def _matches(path: Path, entry: Entry) -> bool:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == entry.sha256


def _get_patiently(url: str, size: int, progress: tqdm) -> bytes:
    pauses, done = list(_PAUSES), progress.n
    while True:
        try:
            return _get(url, size, progress)
        except _TransientError as error:
            if not pauses:
                raise CgelError(
                    f"cannot download {url}: {error}. Check the network and run this again, "
                    "or set CGEL_DATA_MIRROR"
                ) from error
            progress.update(done - progress.n)
            time.sleep(pauses.pop(0))


def _get(url: str, size: int, progress: tqdm) -> bytes:
    """Stops reading soon after `size` bytes, however many the server sends."""
    data = bytearray()
    try:
        with urlopen(url, timeout=_TIMEOUT) as response:
            while len(data) <= size and (chunk := response.read(_CHUNK)):
                data += chunk
                progress.update(len(chunk))
            if len(data) < size and response.length:
                raise _TransientError("the connection closed early")
    except HTTPError as error:
        error.close()
        cause = f"the server answered {error.code} {error.reason}"
        if error.code == 429 or error.code >= 500:
            raise _TransientError(cause) from error
        raise CgelError(f"cannot download {url}: {cause}") from error
    except ValueError as error:
        raise UsageError(f"{url} is not a usable address: {error}") from error
    except (OSError, HTTPException) as error:
        raise _TransientError(error.reason if isinstance(error, URLError) else error) from error
    return bytes(data)
