"""Trees for the tests of `treebank` and `formats`: written out, or drawn at random."""

from hypothesis import strategies as st

from cgelparser import Node, Tree, load, loads, validate
from cgelparser.treebank.labels import CATEGORIES, FUNCTIONS
from cgelparser.treebank.reader import MAX_DEPTH

QUESTION = """\
# sent_id = q-1
# text = "Which can't Zoë buy?"
# sent = which can't Zoë -- buy --
(Clause
    :Prenucleus (x / NP
        :Head (Nom
            :Det-Head (DP
                :Head (D :p "\\"" :t "which"))))
    :Head (Clause :note "inverted"
        :Prenucleus (y / V_aux :t "can't" :l "can" :xpos "MD" :subt "ca" :subt "n't")
        :Head (Clause
            :Subj (NP
                :Head (Nom
                    :Head (N :t "Zoë")))
            :Head (VP
                :Head (y / GAP)
                :Comp (Clause
                    :Head (VP
                        :Head (V :t "buy" :xpos "VB" :p "?" :p "\\"")
                        :Obj (x / GAP)))))))
"""

# Parts to build trees from.
KIM = '(NP :Head (Nom :Head (N :t "Kim")))'
THE = '(DP :Head (D :t "the"))'
OLD = '(AdjP :Head (Adj :t "old"))'
OUT = '(PP :Head (P :t "out"))'
NOW = '(AdvP :Head (Adv :t "now"))'
DOG = '(N :t "dog")'
AND = '(Coordinator :t "and")'
SEE = '(V :t "see" :xpos "VB")'
IS = '(V_aux :t "is" :l "be" :xpos "VBZ")'
GO = '(VP :Head (V :t "go" :xpos "VB"))'
KIM_GOES = f"(Clause :Subj {KIM} :Head {GO})"
KIM_SEES_GAP = f"(Clause_rel :Subj {KIM} :Head (VP :Head {SEE} :Obj (x / GAP)))"
WHAT = '(x / NP :Head (Nom :Head (N_pro :t "what")))'
FUSED_RELATIVE = f"(NP :Head (Nom :Mod (Clause_rel :Head-Prenucleus {WHAT} :Head {KIM_SEES_GAP})))"
THE_OLD = f"(NP :Det {THE} :Head (Nom :Head (Nom :Mod-Head {OLD})))"
ETC = '(NP :Head (Nom :Marker-Head (Coordinator :t "etc.")))'
NEARLY_ALL = (
    '(NP :Head (Nom :Mod (AdvP :Head (Adv :t "nearly"))'
    ' :Head (Nom :Det-Head (DP :Head (D :t "all")))))'
)
FUSIONS = (
    f"(Coordination :Coordinate {FUSED_RELATIVE} :Coordinate {THE_OLD}"
    f" :Coordinate {NEARLY_ALL} :Coordinate {ETC})"
)

AWKWARD_WORDS = [
    *("#$%&_{}", r"\input{x}", "\\", "^~", "[a,b=c]", "]", "}", "*", "\"'`", "--"),
    *("<b>&amp;</b>", "]]>", "(", ":-)", "#500", "#EOS", "%%", "_", "|"),
    *("Zoë’s", "ß", "猫", "😀", "שלום"),
    *("a few", "a\u00a0b", "a\u2028b", "\x1b[2J", "\u200b", "\u202e"),
]


def tree(text):
    [found] = loads(text)
    return found


def flat(words, **headers):
    return Tree(Node("N", "", [Node("N", "Flat", text=word) for word in words]), headers)


def deep(depth=MAX_DEPTH):
    return tree("(Nom :Head " * (depth - 1) + DOG + ")" * (depth - 1))


def gold(files):
    return [found for path in files for found in load(path)]


def broken_rules(text):
    return {problem.rule for problem in validate(tree(text))}


def _sometimes(values):
    return st.none() | st.sampled_from(values)


_MARKS = st.lists(st.sampled_from(['"', "(", "...", "-"]), max_size=1).map(tuple)


def _nodes(children):
    labels = {
        "category": st.sampled_from(sorted(CATEGORIES) + ["GAP", "NP", "Clause_rel", "NP+PP"] * 4),
        "function": st.sampled_from(sorted(FUNCTIONS) + ["Head", "Det-Head", "Obj+Mod"] * 4),
        "children": children,
        "variable": _sometimes("xy"),
        "correct": st.none() | _sometimes(["", "a|b"]),
        "note": st.none() | _sometimes(AWKWARD_WORDS),
    }
    word = {"text": st.sampled_from(AWKWARD_WORDS), "before": _MARKS, "after": _MARKS}
    return st.builds(Node, **labels) | st.builds(Node, **labels, **word)


def _rooted(node):
    root = node.copy()
    root.function = ""
    return Tree(root, {"text": "any"})


any_tree = st.recursive(
    _nodes(st.builds(list)),
    lambda below: _nodes(st.lists(below, min_size=1, max_size=3)),
    max_leaves=8,
).map(_rooted)
"""Whatever the reader accepts, which is seldom valid."""
