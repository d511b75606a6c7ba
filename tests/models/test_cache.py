import os
import subprocess
import sys

import pytest

from cgelparser import CgelError, Parser, validate
from cgelparser.models import cache


@pytest.fixture
def exports(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return tmp_path / "cache" / "cgelparser" / "exports"


@pytest.fixture
def adapter(untrained, tmp_path):
    untrained(tmp_path / "adapter", 2)
    return tmp_path / "adapter"


def check_loads(adapter):
    assert validate(Parser.load(adapter, threads=1).parse("Hi"), strict=True) == []


def test_after_the_first_run_an_adapter_needs_no_torch(adapter, exports):
    check_loads(adapter)
    code = f"import sys, cgelparser as c; c.Parser.load({str(adapter)!r}); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "onnxruntime" in modules
    assert "torch" not in modules


def test_new_weights_are_exported_and_the_oldest_export_goes(
    untrained, adapter, exports, monkeypatch
):
    monkeypatch.setattr(cache, "_KEPT", 1)
    check_loads(adapter)
    [old] = exports.glob("*/encoder.onnx")
    untrained(adapter, 2)
    check_loads(adapter)
    [new] = exports.glob("*/encoder.onnx")
    assert new != old


def test_a_spoiled_export_is_made_again(adapter, exports):
    check_loads(adapter)
    next(exports.glob("*/encoder.onnx")).unlink()
    check_loads(adapter)
    os.truncate(*exports.glob("*/labeler.onnx"), 99)
    check_loads(adapter)


def test_with_nowhere_to_keep_it_an_adapter_still_runs(adapter, exports, caplog):
    exports.parents[1].write_text("not a folder")
    check_loads(adapter)
    assert "every run exports the model again" in caplog.text


def test_a_damaged_adapter_is_named_and_leaves_no_export(adapter, exports):
    os.truncate(adapter / "adapter.safetensors", 99)
    with pytest.raises(CgelError, match=r"adapter\.safetensors.*damaged"):
        Parser.load(adapter)
    assert not any(path.is_dir() for path in exports.iterdir())
