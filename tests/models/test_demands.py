import pytest
from gfl_notation import source
from sample_trees import QUESTION

from cgelparser import loads
from cgelparser.formats.sentences import sentences_from_lines
from cgelparser.models.demands import unmet_header
from cgelparser.treebank.spelling import align


@pytest.mark.parametrize(
    ("fragment", "is_met"),
    [
        ("Zoë > ca** < n't", True),
        ("(Zoë ca* buy) < Which", True),
        ("[ca buy] < Which", True),
        ("buy < ?", True),
        ("Zoë > buy", False),
        ("buy**", False),
        ("(Zoë buy)", False),
        ("[Which Zoë]", False),
        ("(Zoë* ca)", False),
        ("buy > ?", False),
    ],
)
def test_whether_a_tree_meets_a_fragment(fragment, is_met):
    [tree] = loads(QUESTION)
    for word, span in align(tree).items():
        word.span = span
    lines = source('" Which ca n\'t Zoë buy ? "', fragment).splitlines()
    [sentence] = sentences_from_lines(lines, "gfl")
    assert unmet_header(tree.root, sentence) == ({} if is_met else {"unmet": fragment})
