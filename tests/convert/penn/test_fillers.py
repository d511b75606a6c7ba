import pytest
from penn_notation import converted


@pytest.mark.parametrize(
    ("brackets", "sent"),
    [
        (
            "(SBARQ (WHNP (WP What)) (SQ (VBD did) (NP (PRP he)) (VP (VB try) "
            "(S (VP (TO to) (VP (VB sell) (PP (TO to) (NP (PRP us)))))))))",
            "what did he -- try to sell -- to us",
        ),
        (
            "(SBAR (WHNP (WP who)) (S (NP (PRP I)) (VP (VBD spoke) (PP (TO to)))))",
            "who I spoke to --",
        ),
        (
            "(SBAR (WHNP (WP who)) (S (NP (PRP I)) (VP (VBP think) (SBAR (S (VP (VBD won)))))))",
            "who I think -- won",
        ),
        ("(SBAR (WHADVP (WRB why)) (S (NP (PRP I)) (VP (VBD left))))", "why I left --"),
        (
            "(NP (NP (DT the) (NN book)) (SBAR (S (NP (PRP I)) (VP (VBD bought)))))",
            "the book I bought --",
        ),
        (
            "(S (S (NP (PRP We)) (VP (VBD won))) (, ,) (NP (PRP she)) (VP (VBD said)))",
            "we won she said --",
        ),
        (
            "(SINV (ADJP (JJR Worse)) (VP (VBD was)) (NP (DT the) (NN cold)))",
            "worse -- was -- the cold",
        ),
    ],
)
def test_gaps_are_found_without_traces(brackets, sent):
    assert converted(f"(TOP {brackets})").sent == sent
