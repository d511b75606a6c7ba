from sample_trees import KIM, SEE, tree

from cgelparser.serving.preannotation.unlikely import least_likely, name, unlikely_nodes


def assessed(brackets, *confidences):
    found = tree(brackets)
    for node, confidence in zip(found.root.walk(), confidences, strict=True):
        node.confidence = confidence
    return found


def test_the_lowest_comes_first_and_a_chain_is_named_once():
    found = assessed(f"(VP :Head {SEE} :Obj {KIM})", 0.9, 0.4, 0.3, 0.1, 0.2)
    names = [name(node, found) for node in least_likely(found, 0.5)]
    assert names == ['Head:Nom "Kim"', 'Head:V "see"']
    assert len(least_likely(found, 0.5, 1)) == len(least_likely(found, 0.4, 5)) == 1


def test_an_inserted_word_is_not_held_against_the_tree():
    brackets = f'(VP :Head {SEE} :Mod (PP :Head (P :correct "up")) :Obj (GAP))'
    [node] = least_likely(assessed(brackets, 1, 1, 0, 0, 0), 0.5)
    assert node.is_gap


def test_a_wrong_function_is_named_with_the_models_choice(parser):
    finished = parser.parse("We saw the dog.")
    assert unlikely_nodes(parser, finished, 0.2, 5) == []
    [node] = [node for node in finished.root.walk() if node.function == "Obj"]
    node.function, node.line = "Mod", 7
    [problem] = unlikely_nodes(parser, finished, 0.2, 5)
    assert (problem.rule, problem.severity, problem.line) == ("unlikely", "warning", 7)
    assert problem.message.startswith('Mod:NP "the dog" has confidence 0.')
    assert problem.message.endswith("the model prefers Obj:NP")
    assert node.confidence is None


def test_a_gap_is_named_with_its_phrase(parser):
    finished = tree(f'(Clause :Subj {KIM} :Head (VP :Head (V :t "slept") :Obj (GAP)))')
    [problem] = unlikely_nodes(parser, finished, 0.1, 1)
    assert problem.message.startswith('Obj:GAP in VP "slept --"')
    assert problem.message.endswith("the model has no gap here")
