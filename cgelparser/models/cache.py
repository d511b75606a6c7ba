"""An adapter, merged with its encoder and exported once, in the user's cache."""

import hashlib
import logging
import os
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from platformdirs import user_cache_path

import cgelparser
from cgelparser.models import folder as files
from cgelparser.models.backend import Backend
from cgelparser.models.confidence import Calibration
from cgelparser.treebank.errors import CgelError, needs_extra

log = logging.getLogger(__name__)

_EXPORTERS = ("export.py", "graphs.py", "network.py", "packed.py", "quantize.py")
_KEPT = 8
"""Exports, of some 150 MB each. Every training run of an adapter adds one."""


def load_exported(source: Path, model: files.Model, load: Callable[[Path], Backend]) -> Backend:
    """Call `load` on a folder with the ONNX files of the adapter in `source`."""
    cache = user_cache_path("cgelparser", appauthor=False) / "exports"
    folder = cache / _fingerprint(source, model.settings)
    if os.path.isfile(folder / files.ENCODER):  # noqa: PTH113, as Path raises where it may not look
        with suppress(OSError):
            os.utime(folder)
        try:
            return load(folder)
        except CgelError as error:
            log.warning("%s", error)
            shutil.rmtree(folder, ignore_errors=True)
    if _is_writable(cache):
        _export_once(source, model, folder)
        return load(folder)
    log.warning("cannot write to %s, so every run exports the model again", cache)
    with tempfile.TemporaryDirectory() as temporary:
        _export_once(source, model, Path(temporary) / folder.name)
        return load(Path(temporary) / folder.name)


def _export_once(source: Path, model: files.Model, folder: Path) -> None:
    with needs_extra("base"):
        from filelock import FileLock

        # The workers of a corpus run all start at once, and an export takes gigabytes.
        with FileLock(folder.parent / ".lock"):
            if (folder / files.ENCODER).is_file():
                return
            from cgelparser.models.export import export_merged

            log.warning("preparing the model in %s; this takes a minute, once", folder.parent)
            # What a killed export left.
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            try:
                export_merged(source, model, folder)
            finally:
                _tidy(folder.parent)


def _tidy(cache: Path) -> None:
    """Remove unfinished exports, and those that have gone unused the longest."""
    folders = [path for path in cache.iterdir() if path.is_dir()]
    complete = [folder for folder in folders if (folder / files.ENCODER).is_file()]
    for folder in set(folders) - set(sorted(complete, key=os.path.getmtime)[-_KEPT:]):
        shutil.rmtree(folder, ignore_errors=True)


def _is_writable(folder: Path) -> bool:
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return os.access(folder, os.W_OK | os.X_OK)


def _fingerprint(source: Path, settings: files.Settings) -> str:
    """Of all that an export is made from. A local encoder counts by its files' sizes and times."""
    local = [path.stat() for path in sorted(Path(settings.encoder).glob("*.safetensors"))]
    # Training writes these two after it has scored the export.
    network = replace(settings, calibration=Calibration(), info={})
    recipe = cgelparser.__version__, network, [(file.st_size, file.st_mtime_ns) for file in local]
    digest = hashlib.sha256(repr(recipe).encode())
    code = (Path(__file__).with_name(name) for name in _EXPORTERS)
    for path in (source / files.ADAPTER, source / files.TOKENIZER, *code):
        with files.reading(path):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:32]
