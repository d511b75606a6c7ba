"""Valid trees from one line each: `[Clause Subj:Kim/N [VP saw/VBD/see Obj:Pat/N]]`.

A node is `Function:`, which is `Head` if left out, then `x=` for a variable, then a phrase in
brackets, a gap (`_x`), or `word/tag/lemma`. The tag is a category, or a verb's `:xpos` with `+`
before it for an auxiliary. The phrases that a node must head are added above it,
and so are the notes that the validator asks for.
"""

import re

from cgelparser import Node, Tree, validate
from cgelparser.treebank.labels import NOTE_ABSOLUTE, NOTE_FULLY_GAPPED, PROJECTIONS, VERB_TAGS

_ABOVE = {word: phrases[0] for word, phrases in PROJECTIONS.items()} | {"Nom": "NP", "VP": "Clause"}
_NODE = re.compile(r"(?:([\w+/-]+):)?(?:([a-z])=)?(?:\[(\S+)|_([a-z])|([^\s\]]+))|\]")


def short(text):
    stack = [Node("")]
    for match in _NODE.finditer(text):
        function, variable, category, gap, word = match.groups()
        if match[0] == "]":
            node = stack.pop()
            if all(child.is_gap for child in node.children):
                node.note = NOTE_FULLY_GAPPED
            if any(child.function == "Comp" and "+" in child.category for child in node.children):
                node.note = node.children[-1].note = NOTE_ABSOLUTE
        elif category:
            stack.append(Node(category, function or "Head", variable=variable))
            continue
        else:
            node = _word(*word.split("/")) if word else Node("GAP")
            node.function, node.variable = function or "Head", variable or gap
        stack[-1].children.append(_projected(node, stack[-1]))
    [root] = stack[0].children
    root.function = ""
    tree = Tree(root, {"text": " ".join(word.text for word in root.words())})
    tree.headers["sent"] = tree.sent
    assert not [problem.message for problem in validate(tree) if problem.severity == "error"]
    return tree


def _word(text, tag, lemma=None):
    if tag.lstrip("+") in VERB_TAGS:
        category = "V_aux" if tag.startswith("+") else "V"
        return Node(category, text=text, lemma=lemma, xpos=tag.lstrip("+"))
    return Node(tag, text=text, lemma=lemma, xpos="CD" if text.isdigit() else None)


def _projected(node, parent):
    function, variable = node.function, node.variable
    if (
        not parent.category
        or function == "Flat"
        or (function, node.category) == ("Prenucleus", "V_aux")
    ):
        return node
    if function == "Head":
        tops = {
            parent.category,
            {"NP": "Nom", "Clause": "VP", "Clause_rel": "VP"}.get(parent.category),
        }
        if parent.category == _ABOVE.get(node.category):
            return node
    elif function == "Coordinate" and node.children:
        return node
    else:
        tops = {"Nom"} if (function, parent.category) == ("Mod", "Nom") else set()
    node.variable = None
    while node.category in _ABOVE and node.category not in tops:
        node.function = "Head"
        node = Node(_ABOVE[node.category], function, [node])
    node.variable = variable
    return node
