"""Which node each gap refers to.

A span label records only the *kind* of a gap, as a letter in place of its variable. The kind says
what its antecedent must be, and the nearest such node above the gap is the one. The chart and
coindexation both ask `binders`, so they agree.
"""

from collections import defaultdict

from cgelparser.treebank.labels import (
    NON_CORE,
    NOTE_ABSOLUTE,
    NOTE_FULLY_GAPPED,
    NOTE_MULTI_GAPS,
    NOTE_PP_SUBJECT,
    is_head_like,
)
from cgelparser.treebank.tree import GAP, Node, Tree

EXTRACTED = "e"
"""*What did Kim see __*, and *the book that Kim read __*."""
INVERTED = "i"
"""*Did Kim __ leave*."""
POSTPOSED = "p"
"""*Kim read __ yesterday all of the book*."""
HOLLOW = "h"
"""*Kim is hard to please __*."""

KINDS = (EXTRACTED, INVERTED, POSTPOSED, HOLLOW)
VARIABLES = "xyzabcdefghijklmnopqrstuvw"
_PRENUCLEI = ("Prenucleus", "Head-Prenucleus")
DISPLACED = dict.fromkeys(_PRENUCLEI, EXTRACTED) | {"Postnucleus": POSTPOSED}
"""The functions that come with a gap, and its usual kind."""


def kind_bit(kind: str) -> int:
    return 1 << KINDS.index(kind)


def binders(parent: Node) -> dict[str, Node]:
    """The antecedent that this node offers to each kind of gap below it."""
    found: dict[str, Node] = {}
    core = [child for child in parent.children if child.function not in NON_CORE]
    for index, child in enumerate(core):
        previous = core[index - 1] if index else None
        if child.function in _PRENUCLEI:
            found[INVERTED if child.category == "V_aux" else EXTRACTED] = child
        elif child.function == "Subj":
            found[HOLLOW] = child
        elif previous is None:
            continue
        elif child.function == "Postnucleus":
            focus = _cleft_focus(previous) if _is_relative(child) else None
            found[EXTRACTED if focus else POSTPOSED] = focus or child
        elif is_head_like(previous.function) and child.function == "Mod" and _is_relative(child):
            found[EXTRACTED] = previous
        elif parent.category == "Nom" and child.function == "Comp_ind":
            found[HOLLOW] = previous
    return {kind: node for kind, node in found.items() if not node.is_gap}


def _is_relative(node: Node) -> bool:
    while node.category == "Coordination":
        core = [child for child in node.children if child.function in ("Coordinate", "Head")]
        if not core:
            break
        node = core[0]
    return node.category == "Clause_rel"


def _cleft_focus(clause: Node) -> Node | None:
    """*Kim* in the *it was Kim* of *it was Kim that left*."""
    heads = [child for child in clause.children if child.function == "Head"]
    if not clause.category.startswith("Clause") or not heads:
        return None
    return next((node for node in heads[0].children if node.function == "PredComp"), None)


def with_kinds(tree: Tree) -> Node:
    """A copy of the root in which each gap has its kind for a variable, and no other node one."""
    copy = Tree(tree.root.copy())
    parents = copy.parents()
    antecedents = copy.antecedents()
    for node in copy.root.walk():
        node.variable = _kind(antecedents.get(node), parents) if node.is_gap else None
    return copy.root


def _kind(antecedent: Node | None, parents: dict[Node, Node]) -> str:
    node = antecedent
    # The focus of a cleft is three levels below the node that offers it.
    for _ in range(3):
        node = parents.get(node) if node else None
        offered = binders(node) if node else {}
        for kind in (EXTRACTED, INVERTED, POSTPOSED):
            if offered.get(kind) is antecedent:
                return kind
    return HOLLOW


def resolve(root: Node) -> tuple[dict[Node, list[Node]], dict[Node, int]]:
    """In a tree with kinds: the gaps of each antecedent, and the kinds left open in each node."""
    bound: dict[Node, list[Node]] = defaultdict(list)
    pending: dict[Node, list[Node]] = {}
    open_kinds = {}
    for node in reversed(list(root.walk())):
        gaps = [node] if node.is_gap else []
        for child in node.children:
            for gap in pending.pop(child):
                antecedent = binders(node).get(gap.variable or "")
                if antecedent is None or antecedent is child:
                    gaps.append(gap)
                else:
                    bound[antecedent].append(gap)
        pending[node] = gaps
        open_kinds[node] = sum({kind_bit(gap.variable or HOLLOW) for gap in gaps}) if gaps else 0
    return dict(bound), open_kinds


def coindex(root: Node) -> int:
    """Replace kinds by variables, add the notes that the tree needs, and count its antecedents.

    A gap with no antecedent, or past the last letter, is left with no variable for the validator
    to find.
    """
    nodes = list(root.walk())
    has_gaps = GAP in [node.category for node in nodes]
    bound = resolve(root)[0] if has_gaps else {}
    for node in nodes:
        node.variable = None
    antecedents = [node for node in nodes if node in bound]
    for variable, antecedent in zip(VARIABLES, antecedents, strict=False):
        for node in (antecedent, *bound[antecedent]):
            node.variable = variable
    for node in nodes:
        if node.children and (has_gaps or node.category in ("PP", "NP+Clause")):
            _add_notes(node, bound)
    return len(antecedents)


def _add_notes(node: Node, bound: dict[Node, list[Node]]) -> None:
    """The grammar builds these four constructions only where training trees had them."""
    core = [child for child in node.children if child.function not in NON_CORE]
    notes = []
    if node.function == "Subj" and node.category == "PP":
        notes.append(NOTE_PP_SUBJECT)
    if any(len(bound.get(child, ())) > 1 and child.function != "Postnucleus" for child in core):
        notes.append(NOTE_MULTI_GAPS)
    if len(core) > 1 and all(child.is_gap for child in core):
        notes.append(NOTE_FULLY_GAPPED)
    verbless = [("Comp", "NP+Clause")] if node.category == "PP" else []
    if (node.function, node.category) == ("Supplement", "NP+Clause") or any(
        (child.function, child.category) in verbless for child in core
    ):
        notes.append(NOTE_ABSOLUTE)
    node.note = "; ".join(notes) or None
