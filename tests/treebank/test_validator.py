import pytest
from hypothesis import given, settings
from sample_trees import KIM, KIM_SEES_GAP, QUESTION, any_tree, deep, flat, gold, tree

from cgelparser import load, validate
from cgelparser.treebank.validator import validate_nodes


def test_every_verdict_of_cgelbanks_validator_matches(conformance_dir):
    cases = load(conformance_dir / "validator.cgel")
    assert len(cases) == 1907
    for case in cases:
        fired = {problem.rule for problem in validate(case)}
        assert ("invalid" if fired else "valid") == case.headers["verdict"], case.sent_id
        assert fired >= set(case.headers.get("rules", "").replace(",", " ").split()), case.sent_id


def test_gold_trees_are_valid_with_one_resumptive_pronoun(gold_files):
    trees = gold(gold_files)
    found = [(each.sent_id, problem.severity) for each in trees for problem in validate(each)]
    assert (len(trees), found) == (249, [("Tree Here-sThePaper-0", "warning")])


def test_a_problem_has_its_node_line_words_and_the_nearest_label():
    question = tree(QUESTION.replace(":Subj", ":Sbuj"))
    [problem] = validate(question)
    assert (problem.rule, problem.severity, problem.line) == ("function-name", "error", 12)
    assert problem.message == """NP "Zoë" has the unknown function 'Sbuj'; did you mean Subj?"""
    assert problem.node.function == "Sbuj"


def test_a_gap_is_named_by_the_words_around_it():
    problems = validate(tree(QUESTION.replace("(x / GAP)", "(GAP)")))
    assert any(problem.message.startswith('GAP in VP "buy --" has no') for problem in problems)


def test_a_long_phrase_is_named_by_its_ends():
    name = flat("abcdefghij")
    name.root.variable = "x"
    assert validate(name)[0].message.startswith('N "a b c d e … i j" has')


def test_a_misplaced_node_is_told_where_it_could_stand():
    [problem] = validate(tree('(PP :Head (P :t "of") :Comp (DP :Head (D :t "all")))'))
    assert problem.message == 'DP "all" cannot be Comp of PP; it can be Mod of PP'


def test_an_antecedent_with_no_variable_is_only_a_warning():
    resumptive = f'(Nom :Head (N :t "dog") :Mod {KIM_SEES_GAP})'.replace("(x / GAP)", KIM)
    [problem] = validate(tree(resumptive))
    assert (problem.rule, problem.severity) == ("relative-gap", "warning")


def test_a_root_phrase_over_its_word_is_valid():
    assert validate(tree('(IntP :Head (Int :t "hello" :p "!"))')) == []


@pytest.mark.parametrize(
    ("old", "new", "rule", "line", "words"),
    [
        ("Zoë -- buy", "Zoë buy", "sent", 1, 'has "buy" where the tree has "--"'),
        ("# sent = ", "# was = ", "sent", 1, "needs the line '# sent = which can't"),
        ("Zoë buy?", "Zoë sell?", "text", 19, 'goes on with "sell?'),
        ('buy?"', 'buy?" No.', "text", 1, 'goes on with "No."'),
    ],
)
def test_strict_compares_the_headers(old, new, rule, line, words):
    assert validate(tree(QUESTION), strict=True) == []
    changed = tree(QUESTION.replace(old, new))
    assert validate(changed) == []
    [problem] = validate(changed, strict=True)
    assert (problem.rule, problem.line) == (rule, line)
    assert words in problem.message


def test_strict_needs_no_text_header():
    assert validate(tree(f"# sent = Kim\n{KIM}"), strict=True) == []


def test_the_deepest_tree_is_checked():
    assert "unary" in {problem.rule for problem in validate(deep())}


@given(any_tree)
@settings(deadline=None)
def test_any_tree_gets_the_same_problems_whole_and_node_by_node(sample):
    local = [problem for problem in validate(sample) if problem.rule != "coindexation"]
    assert local == [p for node in sample.root.walk() for p in validate_nodes(sample, [node])]
