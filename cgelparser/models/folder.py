"""A model folder: `model.json`, the tokenizer, the chart's tables, and the weights."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from safetensors.numpy import load_file, save
from tokenizers import Tokenizer

from cgelparser.models.confidence import Calibration
from cgelparser.models.morphology import LemmaRule
from cgelparser.models.pieces import SpecialIds
from cgelparser.models.tables import Tables, closed_kinds
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.files import PathLike

FORMAT_VERSION = 1
"""It covers the files, and what their numbers mean: atoms, features, tags, labels and tables."""

SETTINGS = "model.json"
TOKENIZER = "tokenizer.json"
TABLES = "grammar.safetensors"
ENCODER = "encoder.onnx"
LABELER = "labeler.onnx"
ADAPTER = "adapter.safetensors"
CARD = "README.md"


@dataclass
class Settings:
    encoder: str
    """The pretrained transformer that the model started from."""
    special_ids: SpecialIds
    window: int
    bracket_size: int
    label_size: int
    chains: list[str]
    places: list[str]
    lemma_rules: list[LemmaRule]
    adapter_rank: int = 0
    """0 for a whole network in ONNX, or the rank of an adapter to `encoder`."""
    layers: int = 0
    """How many of the encoder's layers are used, from the bottom. 0 for all."""
    calibration: Calibration = field(default_factory=Calibration)
    info: dict[str, Any] = field(default_factory=dict)
    """For people: the name, the training data and the scores."""


@dataclass
class Model:
    """All of a model but its weights."""

    settings: Settings
    tokenizer: Tokenizer
    tables: Tables

    def save(self, folder: Path) -> None:
        settings = {"format_version": FORMAT_VERSION, **asdict(self.settings)}
        text = json.dumps(settings, indent=1, ensure_ascii=False) + "\n"
        (folder / SETTINGS).write_text(text, encoding="utf-8")
        (folder / TOKENIZER).write_text(self.tokenizer.to_str(), encoding="utf-8")
        stored = {k: v for k, v in self.tables._asdict().items() if k != "place_closed"}
        (folder / TABLES).write_bytes(save(stored))

    @classmethod
    def load(cls, folder: Path) -> "Model":
        with reading(folder / SETTINGS) as path:
            values = json.loads(path.read_text(encoding="utf-8-sig"))
            if (version := values.pop("format_version")) != FORMAT_VERSION:
                message = f"this model has format version {version}, and needs a newer cgelparser"
                raise CgelError(message, file=str(path))
            settings = Settings(**values)
            settings.special_ids = SpecialIds(*settings.special_ids)
            settings.calibration = Calibration(*settings.calibration)
            settings.lemma_rules = [(old, new) for old, new in settings.lemma_rules]
        with reading(folder / TOKENIZER) as path:
            tokenizer = Tokenizer.from_file(str(path))
        with reading(folder / TABLES) as path:
            tables = Tables(**load_file(path), place_closed=closed_kinds(settings.places))
            # The compiled chart does not check its indexes.
            if (len(tables.wrap), len(tables.move)) != (len(settings.chains), len(settings.places)):
                raise ValueError(f"it does not match the labels in {SETTINGS}")
        return cls(settings, tokenizer, tables)


def find_folder(model: PathLike) -> Path:
    """The folder of a model that is in the package, or a model or training run on disk."""
    package = Path(__file__).parent
    shipped = {path.parent.name: path.parent for path in package.glob(f"*/{SETTINGS}")}
    if isinstance(model, str) and model in shipped:
        return shipped[model]
    for folder in (Path(model), Path(model) / "model"):
        if (folder / SETTINGS).is_file():
            return folder
    raise UsageError(
        f"there is no model {str(model)!r}: name {' or '.join(map(repr, sorted(shipped)))}, "
        f"or a folder with a {SETTINGS}, as `train` writes"
    )


@contextmanager
def reading(path: Path) -> Iterator[Path]:
    """Name the file when one of a model's files is missing or damaged."""
    if not path.is_file():
        raise CgelError("the model lacks this file", file=str(path))
    try:
        yield path
    except CgelError:
        raise
    # Tokenizers, safetensors and ONNX Runtime have no common error below Exception.
    except Exception as error:
        raise CgelError(f"this model file is damaged: {error}", file=str(path)) from error
