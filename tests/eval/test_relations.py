from short_notation import short

from cgelparser.eval.relations import count
from cgelparser.formats.gr.notation import parse_lines


def used(gold, predicted):
    sides = (next(parse_lines([side])) for side in (gold, predicted))
    return {level: sizes for level, sizes in count(*sides).items() if any(sizes)}


def test_an_argument_taken_for_a_modifier_is_still_a_dependent():
    assert used("(iobj to fly Rome)", "(ncmod to fly rome)") == {
        "dependent": (1, 1, 1),
        **dict.fromkeys(["mod", "ncmod"], (0, 1, 0)),
        **dict.fromkeys(["arg", "comp", "obj", "iobj"], (1, 0, 0)),
    }


def test_a_slot_matters_only_at_the_levels_that_have_it():
    found = used("(ncsubj pay Kim obj)", "(ncsubj pay Kim _)")
    right = {level for level, sizes in found.items() if sizes.correct}
    assert right == {"dependent", "arg", "subj_or_dobj"}


def test_a_relation_counts_once_at_an_ancestor_with_two_paths_and_never_below_itself():
    found = used("(dobj see Kim _)", "(subj_or_dobj see Kim)")
    assert (found["arg"], found["subj_or_dobj"], found["dobj"]) == ((1, 1, 1), (1, 1, 1), (1, 0, 0))


def test_between_trees_a_lemma_costs_nothing_but_a_word_does():
    gold, lemma, word = (short(f"[VP saw/VBD/see Obj:{w}]") for w in ("men/N/man", "men/N", "Al/N"))
    assert [count(gold, other)["dobj"].correct for other in (lemma, word, None)] == [1, 0, 0]
    assert lemma.root.words()[1].lemma is None
