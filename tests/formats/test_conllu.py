import conllu
from sample_trees import FUSIONS, KIM, QUESTION, gold, tree

from cgelparser.formats.conllu import write
from cgelparser.formats.ud import parse_conllu


def read(source):
    [sentence] = conllu.parse("".join(write([source])))
    return sentence


def arcs(text):
    sentence = read(tree(text))
    forms = ["ROOT", *(token["form"] for token in sentence)]
    return [(token["form"], token["deprel"], forms[token["head"]]) for token in sentence]


def test_an_inverted_auxiliary_takes_the_place_of_its_gap():
    assert arcs(QUESTION)[:6] == [
        ('"', "punct", "which"),
        ("which", "Prenucleus", "can't"),
        ("can't", "root", "ROOT"),
        ("Zoë", "Subj", "can't"),
        ("buy", "Comp", "can't"),
        ("?", "punct", "buy"),
    ]


def test_a_gaps_function_goes_to_its_antecedent_in_deps():
    assert "\t3:Prenucleus|5:Obj\t" in "".join(write([tree(QUESTION)]))


def test_fusion_and_coordination():
    assert arcs(FUSIONS) == [
        ("what", "root", "ROOT"),
        ("Kim", "Subj", "see"),
        ("see", "Mod", "what"),
        ("the", "Det", "old"),
        ("old", "Coordinate", "what"),
        ("nearly", "Mod", "all"),
        ("all", "Coordinate", "what"),
        ("etc.", "Coordinate", "what"),
    ]


def test_a_dependent_takes_the_place_of_an_inserted_head():
    assert arcs(f'(PP :Head (P :correct "to") :Obj {KIM})') == [("Kim", "root", "ROOT")]


def test_headers_and_spaces_are_kept():
    sentence = read(tree(QUESTION))
    assert sentence.metadata["sent_id"] == "q-1"
    spelled = "".join(token["form"] + ("" if token["misc"] else " ") for token in sentence)
    assert spelled == '"which can\'t Zoë buy?" '


def test_every_gold_tree_is_one_tree_over_all_its_tokens(gold_files):
    sources = gold(gold_files)
    for source in sources:
        sentence = read(source)
        words = [token["form"] for token in sentence if token["upos"] != "PUNCT"]
        assert words == [word.text for word in source.root.words()]
        assert [token["head"] for token in sentence].count(0) == 1
        assert len(conllu.parse(sentence.to_tree().serialize())[0]) == len(sentence)
    assert len(list(parse_conllu("".join(write(sources)).split("\n")))) == len(sources)
