from gfl_notation import read

from cgelparser.eval.gfl.checking import check


def test_a_conflict_names_just_the_fragments_in_it():
    checked = check(read("a b c d e", "(a* b)", "d > e", "b > c", "e**"))
    [error] = checked.errors
    assert (error.line, checked.counts) == (6, (0, 0, None))
    assert "'b > c' together with '(a* b)' (line 4):" in error.message


def test_a_coordination_cannot_be_its_own_conjunct():
    assert check(read("a and", "$x :: {a $y} :: and", "$y :: $x :: a")).errors
