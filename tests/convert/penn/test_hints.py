import pytest
from penn_notation import phrases


@pytest.mark.parametrize(("tag", "function"), [("CLR", "Comp"), ("DIR", "Comp"), ("MNR", "Mod")])
def test_the_function_tag_decides(tag, function):
    brackets = f"(S (NP-SBJ (PRP We)) (VP (VBD sang) (PP-{tag} (IN with) (NP (NN joy)))))"
    assert f"{function}:PP with joy" in phrases(brackets)


def test_a_comma_outweighs_it():
    brackets = "(S (NP-SBJ (PRP We)) (VP (VBD sang) (, ,) (PP-MNR (IN with) (NP (NN joy)))))"
    assert "Supplement:PP with joy" in phrases(brackets)


def test_a_clause_beside_the_noun_is_its_complement():
    brackets = "(NP (DT an) (NN itch) (S (NP-SBJ (-NONE- *)) (VP (TO to) (VP (VB write)))))"
    assert "Comp:Clause to write" in phrases(brackets)
