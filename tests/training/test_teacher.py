from pathlib import Path

from cgelparser import dumps, load, loads, validate
from cgelparser.models.facts import tree_facts
from cgelparser.training.teacher import relabel, sure_extents

# "Kim saw [the man] [with a hat]", or with the PP inside the object.
SAW = """# sent_id = saw
# text = Kim saw the man with a hat.
(Clause :Subj (NP :Head (Nom :Head (N :t "Kim"))) :Head {})"""
VERB = ':Head (V :t "saw" :l "see" :xpos "VBD")'
THE, MAN = ':Det (DP :Head (D :t "the"))', ':Head (N :t "man")'
WITH = """:Mod (PP :Head (P :t "with")
  :Obj (NP :Det (DP :Head (D :t "a")) :Head (Nom :Head (N :t "hat" :p "."))))"""
HIGH = SAW.format(f"(VP :Head (VP {VERB} :Obj (NP {THE} :Head (Nom {MAN}))) {WITH})")
LOW = SAW.format(f"(VP {VERB} :Obj (NP {THE} :Head (Nom {MAN} {WITH})))")


def extents(tree):
    return {(fact.start, fact.end) for fact in tree_facts(tree.root).values()}


def test_dependents_are_sure_and_heads_are_not():
    assert sure_extents(loads(HIGH)[0].root) == {(2, 4), (4, 7), (5, 7)}
    assert sure_extents(loads(LOW)[0].root) == {(2, 7), (4, 7), (5, 7)}


def test_the_teacher_keeps_the_attachments_of_the_source(parser):
    high, low = relabel(parser, [*loads(HIGH), *loads(LOW)])
    assert (2, 4) in extents(high)
    assert (2, 7) in extents(low)
    assert validate(high) == validate(low) == []


def test_the_teacher_mends_labels_and_keeps_lemmas(parser):
    source = LOW.replace(":Subj", ":Mod").replace('"see"', '"saw_up"')
    [tree] = relabel(parser, loads(source))
    assert tree.root.children[0].function == "Subj"
    assert tree.root.words()[1].lemma == "saw_up"
    assert (tree.sent_id, tree.text) == ("saw", "Kim saw the man with a hat.")


def test_a_tree_that_the_teacher_cannot_read_stays(parser):
    [long] = loads('(NP :Head (Nom :Head (N :t "' + "a" * 100_000 + '")))')
    first, second = relabel(parser, [long, *loads(LOW)])
    assert first is long
    assert second.sent_id == "saw"


def test_a_run_learns_from_the_teachers_trees(cgel, tiny_run):
    Path("own.mrg").write_text("( (S (NP-SBJ (NNP Lee)) (VP (VBD sang)) (. .)) )")
    arguments = "data.ptb=own.mrg", "data.teacher=small", "trainer.silver.epochs=1"
    status, _, err = cgel(*tiny_run, *arguments)
    assert status == 0, err
    [cached] = Path("cache/cgelparser/relabelled").iterdir()
    assert '(V :t "sang" :l "sing"' in dumps(load(cached))
    assert "`small` then parsed them again" in Path("runs/gold/model/README.md").read_text()
