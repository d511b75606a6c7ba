import re
from pathlib import Path

import pytest
from hypothesis import given, settings
from sample_trees import any_tree, gold
from short_notation import short

from cgelparser.formats.gr.notation import format_relation, parse_lines
from cgelparser.formats.gr.rules import relations
from cgelparser.formats.gr.scheme import KINDS, levels


def examples(name):
    text = re.sub(r"(?m)^;.*\n", "", Path(__file__).with_name(name).read_text("utf-8"))
    blocks = [block.strip().splitlines() for block in text.strip().split("\n\n")]
    return [
        pytest.param(tree, lines, id="-".join(re.findall(r"([\w']+)/[+A-Z]", tree)))
        for tree, *lines in blocks
    ]


@pytest.mark.parametrize(("tree", "lines"), examples("paper.txt") + examples("constructions.txt"))
def test_an_example_gives_exactly_its_relations(tree, lines):
    found = relations(short(tree))
    assert list(map(format_relation, found)) == [line[2:] for line in lines if line[0] != "<"]
    general = {format_relation(each.at(level)) for each in found for level in levels(each.name)}
    assert {line[2:] for line in lines} <= general


def test_with_no_xpos_a_passive_is_known_by_its_auxiliary():
    initials = []
    for verb in ("paid/VBN/pay", "paying/VBG/pay"):
        tree = short(f"[Clause Subj:Kim/N [VP was/+VBD/be Comp:{verb}]]")
        for word in tree.root.words():
            word.xpos = None
        initials.append(relations(tree)[0].initial)
    assert initials == ["obj", ""]


def test_two_uses_of_a_word_make_two_relations():
    found = relations(short("[Nom Mod:big/Adj [Nom Mod:big/Adj dog/N]]"))
    assert list(map(format_relation, found)) == ["(ncmod _ dog big)"] * 2


@given(any_tree)
@settings(deadline=None, max_examples=200)
def test_the_relations_of_any_tree_however_invalid_read_back(sample):
    found = relations(sample)
    [annotation] = parse_lines(["; any", *map(format_relation, found)])
    assert annotation.relations == found


def test_the_gold_trees_use_every_most_specific_relation_and_no_other(gold_files):
    general = {parent for kind in KINDS.values() for parent in kind.parents}
    names = {each.name for tree in gold(gold_files) for each in relations(tree)}
    assert names == KINDS.keys() - general
