import csv
import io

import pytest
from sample_trees import KIM, KIM_SEES_GAP, SEE, tree
from ud_notation import sentence

from cgelparser.convert.ud import ConversionError, convert_ud
from cgelparser.serving.preannotation.disagreements import against_ud, disagreements, table

PAT = "We/PRP/nsubj>2 fed/VBD/root>0 owls/NNS/obj>2 with/IN/case>5 spots/NNS/{}"
LOW, HIGH = sentence(PAT.format("nmod>3")), sentence(PAT.format("obl>2"))


def found(text, draft, converted):
    trees = (tree(f"# text = {text}\n{brackets}") for brackets in (draft, converted))
    return list(map(str, disagreements(*trees)))


def test_equal_trees_do_not_differ():
    assert against_ud(convert_ud(LOW), LOW) == []


def test_an_attachment_marks_the_spans_that_only_one_tree_has():
    spans = {one.words: one for one in against_ud(convert_ud(LOW), HIGH)}
    assert str(spans["owls with spots"]) == (
        '7-22 "owls with spots": parser Obj:NP > Head:Nom, converter none'
    )
    assert [node.function for node in spans["owls"].converter] == ["Obj", "Head"]
    assert not {"We", "spots"} & spans.keys()


def test_a_label_is_given_for_both_sides():
    trees = (f"(VP :Head {SEE} :{function} {KIM})" for function in ("Obj", "PredComp"))
    assert found("See  Kim", *trees) == ['5-8 "Kim": parser Obj:NP, converter PredComp:NP']


def test_a_gap_is_placed_after_the_word_before_it():
    gapless = KIM_SEES_GAP.replace(" :Obj (x / GAP)", "")
    expected = ['7-7 "see --": parser none, converter Obj:GAP']
    assert found("Kim see", gapless, KIM_SEES_GAP) == expected


def test_other_words_differ_only_where_they_are():
    whole = '(Nom :Mod (AdjP :Head (Adj :t "well-fed")) :Head (N :t "cats"))'
    split = whole.replace(
        ':Head (Adj :t "well-fed")', ':Mod (Adv :t "well" :p "-") :Head (Adj :t "fed")'
    )
    spans = [line.split(":")[0] for line in found("well-fed cats", whole, split)]
    assert spans == ['0-8 "well-fed"', '0-4 "well"', '5-8 "fed"']


def test_a_parse_of_other_words_cannot_be_compared():
    with pytest.raises(ConversionError):
        against_ud(convert_ud(LOW), sentence("Go/VB/root>0"))


def test_the_table_reads_back():
    spans = against_ud(convert_ud(LOW), HIGH)
    rows = list(csv.DictReader(io.StringIO(table([('"a"', spans), ("b", [])])), delimiter="\t"))
    assert [(row["id"], row["words"]) for row in rows] == [('"a"', one.words) for one in spans]
    assert all(LOW.text[int(row["start"]) : int(row["end"])] == row["words"] for row in rows)
