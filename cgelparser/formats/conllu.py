"""CoNLL-U with CGEL's own heads and functions. It is not Universal Dependencies."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate

from cgelparser.formats.terminals import Step, replace_spaces, steps
from cgelparser.treebank.heads import governing_child, lemma_of
from cgelparser.treebank.labels import NON_CORE
from cgelparser.treebank.tree import Node, Tree
from cgelparser.treebank.writer import format_headers

Arc = tuple[Node | None, str]
"""A word's head, which is None for the root, and its function."""


def write(trees: Iterable[Tree]) -> Iterator[str]:
    return map(_sentence, trees)


def dependencies(tree: Tree) -> tuple[dict[Node, Arc], dict[Node, set[Arc]]]:
    """Each word's arc, which together form one tree; and the arcs that words get through gaps."""
    heads, arcs = _leaf_arcs(tree.root)
    fillers = {gap: heads[overt] for gap, overt in tree.antecedents().items()}
    dependents = defaultdict(list)
    for leaf, (head, _) in arcs.items():
        dependents[head].append(leaf)
    order = {node: index for index, node in enumerate(tree.root.walk())}
    heirs, gap_arcs = {}, []
    for silent in [leaf for leaf in arcs if leaf.text is None]:
        head, function = arcs.pop(silent)
        orphans = [leaf for leaf in dependents[silent] if leaf in arcs]
        filler = fillers.get(silent)
        if orphans:
            # A gap is no head: its filler takes its place (*[did] Kim -- go*), or a dependent.
            heirs[silent] = heir = min(
                orphans, key=lambda n: (n is not filler, arcs[n][1] in NON_CORE, order[n])
            )
            for orphan in orphans:
                arcs[orphan] = (head, function) if orphan is heir else (heir, arcs[orphan][1])
                dependents[arcs[orphan][0]].append(orphan)
        if filler:
            gap_arcs.append((filler, head, function))
    extra: dict[Node, set[Arc]] = defaultdict(set)
    for filler, head, function in gap_arcs:
        filler = _survivor(filler, heirs)
        head = _survivor(head, heirs) if head else None
        if head in arcs and filler is not head:
            extra[filler].add((head, function))
    return arcs, extra


def _survivor(leaf: Node, heirs: dict[Node, Node]) -> Node:
    while leaf in heirs:
        leaf = heirs[leaf]
    return leaf


def _leaf_arcs(root: Node) -> tuple[dict[Node, Node], dict[Node, Arc]]:
    """The leaf that heads each node, and the arc of each leaf, gaps included."""
    heads: dict[Node, Node] = {}
    arcs: dict[Node, Arc] = {}
    for node in reversed(list(root.walk())):
        governor = governing_child(node) if node.children and node.text is None else None
        heads[node] = heads[governor] if governor else node
        # In a fused relative the wh phrase heads the whole, and the rest of the clause modifies it.
        fused = governor is not None and governor.function == "Head-Prenucleus"
        for child in node.children:
            if child is not governor:
                function = "Mod" if fused and child.function == "Head" else child.function
                arcs[heads[child]] = (heads[node], function)
    arcs[heads[root]] = (None, "root")
    return heads, arcs


def _sentence(tree: Tree) -> str:
    arcs, extra = dependencies(tree)
    tokens = [
        Step(kind, node, text if kind == "mark" else node.text)
        for kind, node, text in steps(tree.root)
        if kind in ("word", "mark") and node.text is not None
    ]
    ids: dict[Node | None, int] = {None: 0}
    ids |= {token.node: n for n, token in enumerate(tokens, 1) if token.kind == "word"}
    lines, joined = format_headers(tree), _joined(tokens, tree.text or "")
    for number, (kind, node, text) in enumerate(tokens, 1):
        edges: list[Arc]
        misc = ["SpaceAfter=No"] if number in joined else []
        if kind == "mark":
            columns, edges = [text, text, "PUNCT", "_"], [(node, "punct")]
        else:
            columns = [text, lemma_of(node) or "_", node.category, node.xpos or "_"]
            edges = [arcs[node], *extra.get(node, ())]
            if node.correct is not None:
                misc.insert(0, "CorrectForm=" + (node.correct.replace("|", r"\p") or "_"))
        numbered = [(ids[head], function) for head, function in edges]
        deps = "|".join(f"{head}:{function}" for head, function in sorted(set(numbered)))
        row = [number, *columns, "_", *numbered[0], deps, "|".join(misc)]
        lines.append("\t".join(_field(str(value)) for value in row))
    if not tokens:
        lines.append("1\t_\t_\t_\t_\t_\t0\troot\t0:root\t_")
    return "\n".join(lines) + "\n\n"


def _field(value: str) -> str:
    return " ".join(value.split()) or "_"


def _joined(tokens: list[Step], text: str) -> set[int]:
    """The ids of tokens with no space after them, if the tokens are as long as the text."""
    ends = list(accumulate(len(replace_spaces(token.text, "")) for token in tokens))
    spaces = list(accumulate(map(len, text.split())))
    if ends[-1:] != spaces[-1:]:
        return set()
    breaks = set(spaces)
    return {number for number, end in enumerate(ends, 1) if end not in breaks}
