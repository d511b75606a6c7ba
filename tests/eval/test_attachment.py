from short_notation import short

from cgelparser.eval.attachment import count

GOLD = short("[VP [VP saw/VBD/see Obj:sea-dogs/N] Mod:[PP with/P Obj:hats/N]]")


def test_a_wrong_head_costs_both_scores_and_a_wrong_function_one():
    predicted = short("[VP saw/VBD/see PredComp:[Nom sea-dogs/N Mod:[PP with/P Obj:hats/N]]]")
    assert count(GOLD, predicted) == {"uas": (4, 4, 3), "las": (4, 4, 2)}


def test_a_word_that_is_split_differently_is_wrong_and_the_rest_still_count():
    predicted = short("[VP [VP saw/VBD/see Obj:[Nom Mod:sea/N dogs/N]] Mod:[PP with/P Obj:hats/N]]")
    assert count(GOLD, predicted)["las"] == (4, 5, 3)


def test_a_head_that_the_other_tree_lacks_is_not_the_root():
    gold, predicted = short("[VP go/VB Mod:now/P]"), short("[PP Mod:so/Adv now/P]")
    assert count(gold, predicted)["uas"] == (2, 2, 0)


def test_a_missing_tree():
    assert count(GOLD, None)["uas"] == (4, 0, 0)
