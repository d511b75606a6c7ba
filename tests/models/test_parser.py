"""The shipped model, through the public API."""

import itertools
import json
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from span_scores import canonical

from cgelparser import CgelError, dumps, loads, validate
from cgelparser.formats import registry
from cgelparser.models.limits import MAX_CHARACTERS, MAX_TOKENS

QUESTION = """
(Clause
    :Prenucleus (x / NP :Head (Nom :Head (N_pro :t "what")))
    :Head (Clause
        :Prenucleus (y / V_aux :t "did" :l "do" :xpos "VBD")
        :Head (Clause
            :Subj (NP
                :Det (NP :Head (Nom :Head (N :t "Kim's" :l "Kim" :subt "Kim" :subt "'s")))
                :Head (Nom :Head (N :t "dog")))
            :Head (VP
                :Head (y / GAP)
                :Comp (Clause :Head (VP :Head (V :t "eat" :xpos "VB" :p "?") :Obj (x / GAP)))))))
"""


def squeezed(text):
    return "".join(text.split()).lower()


def check_sound(tree, text):
    """Valid, readable again, with every character, and with offsets that point at the words."""
    assert validate(tree, strict=True) == []
    for name in ("cgel", "json"):
        [again] = registry.parse_lines("".join(registry.write([tree], name)).split("\n"))
        assert dumps([again]) == dumps([tree])
    words = tree.root.words()
    spelled = "".join("".join([*word.before, word.text, *word.after]) for word in words)
    assert sorted(squeezed(spelled).casefold()) == sorted(squeezed(text).casefold())
    for word in words:
        assert squeezed(text[slice(*word.span)]).casefold() == squeezed(word.text).casefold()


def test_a_question_with_both_its_gaps(parser):
    tree = parser.parse("What did Kim's dog eat?")
    assert canonical(tree.root) == canonical(loads(QUESTION)[0].root)
    assert tree.headers["sent"] == "what did Kim's dog -- eat --"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("She\u2003\tran\u00a0home.", "she|ran|home"),
        ("The vet [our friend] called.", "the|vet|our|friend|called"),
        ("“We’ve heard Pat’s dog can’t swim.”", "we|’ve|heard|Pat’s|dog|can’t|swim"),
        ("They raised $2.5 million.", "they|raised|2.5|million|$"),
        ("We waited a few days in case it rained.", "we|waited|a few|days|in case|it|rained"),
        (
            "Ask a.b@example.com about www.example.com/x!",
            "ask|a.b@example.com|about|www.example.com/x",
        ),
        ("?!?!", "?!?!"),
        ("Thanks!", "thanks"),
    ],
)
def test_words(parser, text, words):
    tree = parser.parse(text)
    check_sound(tree, text)
    assert "|".join(word.text for word in tree.root.words()) == words


@pytest.mark.parametrize(
    "text",
    [
        'He saved "D:\\notes\\" as (VP :Head (x / GAP)) # text = 2',
        "<b>Bold</b> & {brave} 100% $y_1$ :-(",
        "🎉 Good ne\u00adws\u200d 👨‍👩‍👧 nai\u0308ve Москва שלום",
        "\u200b",
        "( [ {",
        "$",
        "b" * 5000,
        "a," * (MAX_CHARACTERS // 2),
        "the " * MAX_TOKENS,
        "We want " + "to try " * 198 + "it.",
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_awkward_text_gets_a_sound_tree(parser, text):
    check_sound(parser.parse(text), text)


@settings(deadline=None, max_examples=150)
@given(st.text(st.characters(codec="utf-8", min_codepoint=1), max_size=40).filter(str.strip))
def test_any_text_gets_a_sound_tree(parser, text):
    check_sound(parser.parse(text), text)


def test_the_shared_list_of_awkward_sentences(parser, inputs_dir):
    for line in (inputs_dir / "sentences.jsonl").read_text("utf-8").splitlines():
        case = json.loads(line)
        [tree] = parser.parse_text(case["text"])
        check_sound(tree, case["text"])
        nodes = list(tree.root.walk())
        if "words" in case:
            assert [word.text for word in tree.root.words()] == case["words"]
        if "gaps" in case:
            assert sum(node.is_gap for node in nodes) == case["gaps"], tree
        if "function" in case:
            assert case["function"] in {node.function for node in nodes}, tree


def test_a_sentence_past_the_window_keeps_its_structure(parser):
    text = "We fed the owl, " * 70 + "and we left."
    tree = parser.parse(text)
    check_sound(tree, text)
    assert sum(node.function == "Obj" for node in tree.root.walk()) == 70


def test_past_26_variables_gaps_are_dropped(parser):
    text = " ".join(["I met a man who sang and"] * 30) + " I left."
    tree = parser.parse(text)
    check_sound(tree, text)
    assert tree.headers["repair"] == "gaps dropped"
    assert 20 <= len(set(tree.antecedents().values())) <= 26


def test_a_tree_does_not_depend_on_its_batch(parser, treebank):
    texts = [tree.text for tree in treebank]
    together = [canonical(tree.root) for tree in parser.parse_many(texts)]
    assert together == [canonical(parser.parse(text).root) for text in texts]


def test_short_sentences_add_little_memory_to_a_long_one(parser):
    def peak(sentences):
        tracemalloc.start()
        for _ in parser.parse_many(sentences):
            pass
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    long = "We fed the owl, " * 90 + "and we left."
    alone = min(peak([long]), peak([long]))
    assert peak(["We left."] * 100 + [long] + ["We left."] * 100) < 1.1 * alone


def test_parse_many_streams(parser):
    trees = parser.parse_many(itertools.cycle(["We left.", "They stayed."]))
    assert [tree.sent_id for tree in itertools.islice(trees, 3)] == ["1", "2", "3"]


def test_an_error_comes_after_the_trees_before_it(parser):
    trees = parser.parse_many(["We left.", " "])
    assert next(trees).sent == "we left"
    with pytest.raises(CgelError, match="sentence 2 is empty"):
        next(trees)


def test_one_string_is_not_taken_for_many_sentences(parser):
    with pytest.raises(TypeError, match="parse_text"):
        list(parser.parse_many("We left."))


def test_offsets_count_from_the_start_of_running_text(parser):
    text = "We left.\n\nThe owl\n  stayed."
    first, second = parser.parse_text(text)
    assert (first.text, second.text) == ("We left.", "The owl stayed.")
    assert [text[slice(*word.span)] for word in second.root.words()] == ["The", "owl", "stayed"]
