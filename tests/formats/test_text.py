from sample_trees import AWKWARD_WORDS, QUESTION, flat, tree

from cgelparser.formats.text import draw


def test_the_drawing():
    assert draw(tree(QUESTION)).splitlines()[:11] == [
        "q-1",
        '"Which can\'t Zoë buy?"',
        "Clause",
        "├─ Prenucleus: NP[x]",
        "│  ┕━ Head: Nom",
        "│     ┕━ Det-Head: DP ↑Det of NP",
        '│        ┕━ Head: D ············ " which',
        "┕━ Head: Clause  (inverted)",
        "   ├─ Prenucleus: V_aux[y] ····· can't",
        "   ┕━ Head: Clause",
        "      ├─ Subj: NP",
    ]


def test_words_cannot_drive_the_terminal():
    drawn = draw(flat(AWKWARD_WORDS))
    assert len(drawn.splitlines()) == len(AWKWARD_WORDS) + 1
    assert not {"\x1b", "\u202e"} & set(drawn)
