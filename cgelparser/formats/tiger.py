"""TIGER-XML, with secondary edges for gaps and fusion."""

from collections.abc import Iterable, Iterator

from cgelparser.formats.markup import Value, element, start_tag
from cgelparser.formats.terminals import Step, mark_tag, steps
from cgelparser.treebank.fusion import edge_functions, upper_parents
from cgelparser.treebank.heads import lemma_of
from cgelparser.treebank.tree import Node, Tree

_NONE = "--"
_START = """\
<?xml version="1.0" encoding="UTF-8"?>
<corpus id="cgel">
<head>
  <annotation>
    <feature name="word" domain="T"/>
    <feature name="lemma" domain="T"/>
    <feature name="pos" domain="T"/>
    <feature name="morph" domain="T"/>
    <feature name="cat" domain="NT"/>
    <edgelabel/>
    <secedgelabel/>
  </annotation>
</head>
<body>
"""


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """One corpus, with an `<s>` for each tree."""
    yield _START
    for number, tree in enumerate(trees, 1):
        yield _sentence(tree, f"s{number}")
    yield "</body>\n</corpus>\n"


def _sentence(tree: Tree, name: str) -> str:
    walk = list(steps(tree.root))
    if not tree.root.children:
        # A graph has one root, and a word cannot be the parent of its punctuation.
        top = Node("VROOT")
        walk = [Step("open", top), *walk, Step("close", top)]
    names = [f"{name}_{index}" for index in range(len(walk))]
    ids: dict[Node, str] = {}
    for step, own in zip(walk, names, strict=True):
        if step.kind != "mark":
            ids.setdefault(step.node, own)
    secondary = _secondary_edges(tree, ids)
    terminals, phrases = [], []
    edges: list[list[str]] = [[]]
    for step, own in zip(walk, names, strict=True):
        if step.kind == "close":
            inside = "".join(edges.pop()) + secondary.get(ids[step.node], "")
            phrases.append(element("nt", {"id": ids[step.node], "cat": step.node.category}, inside))
            continue
        function = _NONE if step.kind == "mark" else step.node.function or _NONE
        edges[-1].append(element("edge", {"label": function, "idref": own}))
        if step.kind == "open":
            edges.append([])
        else:
            terminals.append(element("t", {"id": own, **_features(step)}, secondary.get(own, "")))
    lines = [
        start_tag("s", {"id": name, "sent_id": tree.sent_id, "text": tree.text}),
        f'  <graph root="{names[0]}">',
        *_section("terminals", terminals),
        *_section("nonterminals", phrases),
        "  </graph>",
        "</s>\n",
    ]
    return "\n".join(lines)


def _section(name: str, elements: list[str]) -> list[str]:
    return [f"    <{name}>", *(f"      {line}" for line in elements), f"    </{name}>"]


def _features(step: Step) -> dict[str, Value]:
    if step.kind == "mark":
        return {"word": step.text, "lemma": _NONE, "pos": mark_tag(step.text), "morph": _NONE}
    node = step.node
    lemma = lemma_of(node) or _NONE
    return {"word": step.text, "lemma": lemma, "pos": node.category, "morph": node.xpos or _NONE}


def _secondary_edges(tree: Tree, ids: dict[Node, str]) -> dict[str, str]:
    """By their source's id: gap to antecedent, and fused node to upper parent."""
    links = [(gap, "Antecedent", overt) for gap, overt in tree.antecedents().items()]
    for node, upper in upper_parents(tree).items():
        links.append((node, edge_functions(node.function)[0], upper))
    edges: dict[str, str] = {}
    for source, label, target in links:
        edge = element("secedge", {"label": label, "idref": ids[target]})
        edges[ids[source]] = edges.get(ids[source], "") + edge
    return edges
