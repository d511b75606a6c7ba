import importlib

import pytest

from cgelparser.treebank.errors import CgelError, UsageError, needs_extra


def test_the_place_is_as_full_as_is_known():
    assert str(CgelError("bad")) == "bad"
    assert str(CgelError("bad", file="f")) == "f: bad"
    assert str(CgelError("bad", line=2, column=3)) == "line 2, column 3: bad"


def test_the_caret_follows_a_long_line_whose_controls_are_hidden():
    error = CgelError("bad", line=1, column=501, excerpt="\x1b\t" * 250 + "X" + "y" * 500)
    _, excerpt, caret = str(error).split("\n")
    assert excerpt.index("X") == caret.index("^")
    assert excerpt.isprintable() and len(excerpt) < 100


def test_a_missing_extra_says_what_to_install():
    with pytest.raises(UsageError, match=r"\[serve\]"), needs_extra("serve"):
        importlib.import_module("no_such_package")


def test_a_missing_module_of_our_own_is_not_blamed_on_an_extra():
    with pytest.raises(ModuleNotFoundError), needs_extra("serve"):
        importlib.import_module("cgelparser.no_such_module")
