import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser.eval.search.query import MAX_DEPTH, MAX_LENGTH, Pattern, parse_query
from cgelparser.treebank.errors import UsageError


@pytest.mark.parametrize(
    ("source", "accepted", "refused"),
    [
        ("go|went", ["go", "went"], ["Go", "gone", "go|went", None]),
        ("un*able", ["unable", "unreadable"], ["unabler"]),
        (r"\*\|\"", ['*|"'], ['a|"']),
        ("[a]?.", ["[a]?."], ["ab.", "[a]?x"]),
        ("it's", ["it's", "it’s"], ["its"]),
    ],
)
def test_patterns(source, accepted, refused):
    assert list(filter(Pattern(source).accepts, accepted + refused)) == accepted


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("", 1, "is in brackets"),
        ("dog", 1, "is in brackets"),
        (':l "dog"', 1, "a feature is in brackets"),
        ("(NP :Head (Nom)", 1, "never closed"),
        ("(NP))", 5, "too many"),
        ('(N :t "dog)', 7, "string is never closed"),
        ("(N :t dog)", 7, "double quotes"),
        ("(N :t “dog”)", 7, "straight"),
        ('(N :lemma "dog")', 4, "is no feature"),
        ("(VP :Obj)", 9, r"any node is \(\*\)"),
        ("(VP NP)", 5, "expected a feature"),
        ("(NP| PP)", 2, "no spaces"),
        ("(X/NP)", 2, "one lower-case letter"),
        ("(VP $ (NP $))", 11, "only one node"),
        ("(VP !(NP $))", 10, "cannot be under"),
        ("(VP !(x / NP))", 7, "outside any"),
        ("(a/* (b/*) (c/*) (d/*) (e/*))", 25, "at most 4 variables"),
        ("(" * (MAX_DEPTH + 1), MAX_DEPTH + 1, "past the limit"),
        (" " * MAX_LENGTH + "()", None, "at most 10,000"),
        ('(:t "\udcff")', None, "not UTF-8"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_a_mistake_is_named_and_placed(text, column, message):
    with pytest.raises(UsageError, match=message) as caught:
        parse_query(text)
    assert caught.value.column == column


def test_a_query_of_several_lines_has_comments_and_line_numbers():
    assert len(parse_query("# objects\n(VP\n    :Obj (NP))\n").parts) == 1
    with pytest.raises(UsageError, match="line 2, column 9"):
        parse_query("(VP\n    :Obj)")


def test_an_unknown_label_is_only_warned_of(caplog):
    parse_query(":Obj+Mod (NP+PP|Cl*)")
    assert not caplog.messages
    parse_query(":subj (Np)")
    assert caplog.messages == [
        "'subj' is not a function of CGELBank; did you mean Subj?",
        "'Np' is not a category of CGELBank; did you mean NP?",
    ]


PIECES = [*'()$!"\\|*[] \n#', "...", ":t", ":Head", ":antecedent", "NP", "x /", '"a"']


@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_is_read_or_refused_with_a_place(text):
    try:
        assert sum(part.marked for part in parse_query(f"({text})").required()) == 1
    except UsageError as error:
        assert error.column
