import pytest
from gfl_notation import arcs, read
from hypothesis import given
from hypothesis import strategies as st

from cgelparser.formats.gfl.graph import nodes_of


@pytest.mark.parametrize(
    ("fragment", "expected"),
    [
        ("a > b < c < d", {"a > b", "c > b", "d > c"}),
        ("(a > b < c) > d < e", {"a > b", "c > b", "b > d", "e > d"}),
        ("{a b} > c", {"a > c", "b > c"}),
        ("c < {a (d > b)}", {"a > c", "d > b", "b > c"}),
        ("[c a]** < b", {"[a c] > the root", "b > [a c]"}),
        ("((a b)* c d) < e", {"e > ((a b)* c d)"}),
        ("(a* (b < c)) > d", {"c > b", "(a* b) > d"}),
        ("([a b]* c)**", {"([a b]* c) > the root"}),
        ("(** a b)", {"(a b) > the root"}),
        ("(**a b)", {"(a b) > the root"}),
        ("( ( a ) ) > { b }", {"a > b"}),
        ("$x** :: {a (b c)} :: d", {"$x > the root", "a > $x", "(b c) > $x", "d > $x"}),
    ],
)
def test_arcs(fragment, expected):
    assert arcs(read("a b c d e", fragment)) == expected


def test_anaphora_chains_and_joins_any_nodes():
    annotation = read("a b c d e f g", "[a b] = $x = (f g)", "$x :: {c e} :: d")
    links = [tuple(map(annotation.show, link)) for link in annotation.fragments[0].links]
    assert links == [("[a b]", "$x"), ("$x", "(f g)")]


@pytest.mark.parametrize(
    "token",
    [":-(", "<3", ">:(", ")~1", "<~1", ":)", "~(:", "*sigh*", "$5", "$AAPL", "f(x)", "a=b", "%"],
)
def test_a_token_may_look_like_notation(token):
    annotation = read(f"a {token} b ( )", f"{{(a {token}*)}} > b", f"{token} > b")
    assert arcs(annotation) == {f"(a {token}*) > b", f"{token} > b"}


def test_a_bare_token_is_a_node_and_accents_match_in_either_form():
    annotation = read("un cafe\u0301", "caf\u00e9")
    assert [node.tokens for node in nodes_of(annotation.fragments)] == [(1,)]


@pytest.mark.parametrize(
    ("fragment", "column", "message"),
    [
        ("(a > b", 1, "nothing closes '('"),
        ("{a b) > c", 1, "nothing closes '{'"),
        ("a > b)", 6, "nothing opens ')'"),
        ("a > dgo", 5, "'dgo' is not in the text; did you mean 'dog'?"),
        ("a > the", 5, "'the' is repeated"),
        ("a > the~1", 5, "the index must be written there too"),
        ("a > it", 5, "it~1 or it~2"),
        ("a>b", 1, "a space on each side"),
        ("a < b > c", 7, "two heads"),
        ("a b", 3, "expected <, > or ="),
        ("a >", 4, "expected a token"),
        ("a > ()", 5, "empty"),
        ("a* > b", 2, "the root is **"),
        ("(a* b*)", 1, "one top"),
        ("(a (a b))", 1, "same member twice"),
        ("[a (b c)]", 4, "tokens alone"),
        ("a > $y", 5, "$y is not defined"),
        ("$x :: {a b}", 12, "the coordinators"),
        ("$x :: a :: (b c)", 12, "a coordinator is a word"),
        ("a :: b :: c", 1, "must follow a variable"),
        ("(" * 2000 + "a", 32, "nested"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_slip_has_its_place_and_cause(fragment, column, message):
    [error] = read("a b c dog the the it~1 it~2", fragment).errors
    assert (error.line, error.column) == (4, column)
    assert message in error.message


@given(st.lists(st.sampled_from([*"ab()[]{}<>=*  ", "$x", " :: ", " > "])).map("".join))
def test_any_line_gives_a_fragment_or_an_error(line):
    annotation = read("a b", line)
    assert bool(annotation.fragments or annotation.errors) == bool(line.strip())
