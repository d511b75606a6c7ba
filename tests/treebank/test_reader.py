import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sample_trees import KIM, QUESTION, deep, tree

from cgelparser import CgelError, dumps, iterparse, loads
from cgelparser.treebank.errors import LimitError
from cgelparser.treebank.reader import MAX_DEPTH


def test_features():
    which, cant, _, buy = tree(QUESTION).root.words()
    assert (which.before, buy.after) == (('"',), ("?", '"'))
    assert (cant.variable, cant.lemma, cant.xpos, cant.line) == ("y", "can", "MD", 10)
    assert cant.parts == (("subt", "ca"), ("subt", "n't"))


@pytest.mark.parametrize(
    ("old", "new"),
    [("    ", "\t"), ("\n    ", " "), ("\n", "\r\n"), ("\n", "\r"), ("\n", "\n\n"), (" / ", "/")],
)
def test_any_layout_is_read(old, new):
    assert dumps(loads("\ufeff" + QUESTION.replace(old, new))) == QUESTION


def test_trees_need_no_header_and_no_blank_line():
    assert [found.line for found in loads(f"{KIM}{KIM}\n# a = b\n{KIM}")] == [1, 1, 2]


def test_comments_and_repeated_keys_are_kept():
    first, second = loads(f"# hello\n# a = 1\n# a = 2\n# a = 3\n# b =\n{KIM}\n" * 2)
    assert first.headers == second.headers == {"comment": "hello", "a": "1", "a_2": "2", "a_3": "3"}


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ('(NP\n  :Head (Nom :Head (N :t "a")', 2, 9, "lacks 2 ')'"),
        ('(NP :Head (N :t "a")\n\n(NP)', 1, 1, "never closed"),
        ('(N :t "a"))', 1, 11, "has no '('"),
        ('(N :t "a" :lemma "b")', 1, 11, "unknown feature ':lemma'"),
        ('(N :t "a" :xpso "b")', 1, 11, "did you mean ':xpos'"),
        ('(N :t "a" :t "b")', 1, 11, "already has ':t'"),
        ('(N :t "a)', 1, 7, "does not end"),
        ("(N :t “a”)", 1, 7, "straight"),
        (r'(N :t "a\n")', 1, 7, "only escapes"),
        ('(N :t "")', 1, 7, "empty"),
        ('(N :t " a")', 1, 7, "no space at either end"),
        ('(N :p ",")', 1, 1, "no :t"),
        ("(xy / N)", 1, 2, "one lower-case letter"),
        ("(NP (N))", 1, 5, "no function"),
        ("()", 1, 2, "expected a category"),
        ("Plain prose.", 1, 1, "outside any tree"),
        ("\n# a = b", 2, None, "no tree"),
    ],
)
def test_an_error_has_its_place_and_cause(text, line, column, cause):
    with pytest.raises(CgelError) as caught:
        loads(text)
    assert (caught.value.line, caught.value.column) == (line, column)
    assert cause in caught.value.message


def test_nesting_has_a_limit():
    assert len(list(deep().root.walk())) == MAX_DEPTH
    with pytest.raises(LimitError, match=str(MAX_DEPTH)):
        deep(MAX_DEPTH + 1)


def test_iterparse_gives_a_tree_before_it_meets_a_later_error():
    trees = iterparse(io.StringIO(f"{KIM}\n)"))
    assert next(trees).sent == "Kim"
    with pytest.raises(CgelError):
        next(trees)


@given(st.integers(0, len(QUESTION)), st.integers(0, 9), st.text('()":/#\\ \nx', max_size=3))
@settings(deadline=None, max_examples=300)
def test_damaged_text_is_refused_by_line_or_reads_back(start, length, new):
    try:
        trees = loads(QUESTION[:start] + new + QUESTION[start + length :])
    except CgelError as error:
        assert error.line
    else:
        assert dumps(loads(dumps(trees))) == dumps(trees)
