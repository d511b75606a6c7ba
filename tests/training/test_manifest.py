import re

import pytest

from cgelparser.training.manifest import CORPORA, entries, select
from cgelparser.treebank.errors import UsageError


def test_every_file_is_pinned_and_has_a_licence_and_a_place_of_its_own():
    for entry in entries():
        assert re.fullmatch("[0-9a-f]{40}", entry.commit)
        assert re.fullmatch("[0-9a-f]{64}", entry.sha256)
        assert not entry.path.startswith("/") and ".." not in entry.path
    assert {entry.corpus for entry in entries()} == CORPORA.keys()
    assert len({(entry.corpus, entry.path.lower()) for entry in entries()}) == len(entries())


def test_selection_keeps_the_order():
    names = [entry.path.rpartition("/")[2] for entry in select(["cgelbank"], ["train"], ".cgel")]
    assert names == ["ewt.cgel", "twitter.cgel", "ewt-trial.cgel", "twitter-etc-trial.cgel"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((["ewt"],), "no corpus 'ewt': choose from cgelbank, ud-ewt"),
        ((["gum"], ["dev"]), "no role 'dev': choose from silver-train$"),
        ((["gum"], [], ".cgel"), "ends in '.cgel'"),
    ],
)
def test_an_empty_choice_is_an_error(arguments, message):
    with pytest.raises(UsageError, match=message):
        select(*arguments)
