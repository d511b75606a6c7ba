import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser import CgelError, Constraint
from cgelparser.formats.partial import parse


def described(source):
    text, constraints = parse(source)
    return text, [constraint.describe(text) for constraint in constraints]


def test_offsets_are_in_the_text_without_brackets():
    assert parse("I saw [NP the [N man]].") == (
        "I saw the man.",
        (Constraint(6, 13, "NP"), Constraint(10, 13, "N", kind="word")),
    )


@pytest.mark.parametrize(
    ("bracket", "meaning"),
    [
        ("[NP the owl]", "NP over 'the owl'"),
        ("[Obj:NP the owl]", "Obj:NP over 'the owl'"),
        ("[Obj the owl]", "Obj over 'the owl'"),
        ("[Obj: the owl]", "Obj over 'the owl'"),
        ("[Obj+Mod:NP+PP the owl]", "Obj+Mod:NP+PP over 'the owl'"),
        ("[ the owl]", "node over 'the owl'"),
        ("[the owl]", "node over 'the owl'"),
        ("[NP   the owl ]", "NP over 'the owl'"),
        ("[!NP the owl]", "no NP over 'the owl'"),
        ("[! the owl]", "no node over 'the owl'"),
        ("the [N owl]", "N word 'owl'"),
        ("the [Head:N owl]", "Head:N word 'owl'"),
        ("the [= owl]", "word 'owl'"),
        ("the [!= owl]", "no word 'owl'"),
        ("the owl [GAP]", "gap after 'owl'"),
        ("the owl [!Mod:GAP]", "no Mod gap after 'owl'"),
    ],
)
def test_each_kind_of_bracket(bracket, meaning):
    assert described(f"See {bracket}.") == ("See the owl.", [meaning])


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("[GAP] left", "left"),
        ("who [GAP] left", "who left"),
        ("who [GAP]left", "who left"),
        ('"[NP the owl]" ([NP a bird])', '"the owl" (a bird)'),
        ("[NP we][V_aux 're] here", "we're here"),
        ("[Kim] left at [10:30 sharp]", "Kim left at 10:30 sharp"),
        ("[ The owl] left", "The owl left"),
        (r"[NP the \[sic\]] a\b \\[N c]", r"the [sic] a\b \c"),
    ],
)
def test_brackets_leave_ordinary_text(source, text):
    assert parse(source).text == text


@pytest.mark.parametrize(
    ("source", "column", "cause"),
    [
        ("a [NP b [N c]", 3, "never closed"),
        ("a b] c", 4, "closes nothing"),
        ("a [Claus b]", 4, "did you mean Clause?"),
        ("a [np b]", 4, "did you mean NP?"),
        ("a [Ojb:NP b]", 4, "no function 'Ojb'"),
        ("a [Obj:Subj b]", 8, "no category 'Subj'"),
        ("[The owl] left", 2, "put a space before it"),
        ("a [NP] b", 3, "no word in these brackets"),
        ("a [VP [GAP]]", 3, "no word in these brackets"),
        ("a [GAP b]", 3, "a gap has no words"),
    ],
)
def test_an_error_has_its_line_and_column(source, column, cause):
    with pytest.raises(CgelError, match=re.escape(cause)) as caught:
        parse(source, "a.txt", 7)
    assert caught.value.place == f"a.txt:7:{column}"


@given(st.text("[]\\ !=:NPa.", min_size=1).filter(str.strip))
def test_any_text_can_be_escaped(text):
    escaped = re.sub(r"[][\\]", r"\\\g<0>", text)
    found = parse(f"[NP {escaped}]")
    assert found.text.split() == text.split()
    assert found.constraints == (Constraint(0, len(found.text), "NP"),)


def test_brackets_nest_to_any_depth():
    assert len(parse("[NP " * 5000 + "owl" + "]" * 5000).constraints) == 5000
