"""Annotations for the tests of GFL: written out or drawn at random, and counted by brute force."""

from functools import cache
from itertools import product

from cgelparser.formats.gfl.reader import parse_annotations


def source(text, *fragments, name=None):
    return (f"% ID {name}\n" if name else "") + f"% TEXT\n{text}\n% ANNO\n" + "\n".join(fragments)


def read(text, *fragments):
    [annotation] = parse_annotations(source(text, *fragments).splitlines())
    return annotation


def arcs(annotation, fragments=None):
    found = (arc for fragment in fragments or annotation.fragments for arc in fragment.arcs)
    return {f"{annotation.show(arc.dependent)} > {annotation.show(arc.head)}" for arc in found}


@cache
def all_analyses(words):
    """Every tree over some letters, as a dictionary of heads, in which the root is "**"."""
    found = (
        dict(zip(words, heads, strict=True)) for heads in product([*words, "**"], repeat=len(words))
    )
    return [heads for heads in found if all(_reaches_root(heads, word) for word in words)]


def _reaches_root(heads, word):
    for _ in heads:
        word = heads.get(word, word)
    return word == "**"


def random_statements(chance, words):
    """Pairs of a node and its head, if it has one. A fudge expression is (members, top)."""

    def node(letters):
        if len(letters) == 1:
            return letters[0]
        cuts = sorted(chance.sample(range(1, len(letters)), chance.randint(1, len(letters) - 1)))
        members = tuple(node(letters[a:b]) for a, b in zip([0, *cuts], [*cuts, None], strict=True))
        return members, chance.choice(members) if chance.random() < 0.3 else None

    def some(most):
        return node(chance.sample(words, min(len(words), chance.randint(1, most))))

    heads = (lambda: None, lambda: None, lambda: some(1), lambda: some(3), lambda: "**")
    return [(some(4), chance.choice(heads)()) for _ in range(chance.randint(0, 4))]


def written(statements, words):
    def show(node):
        if isinstance(node, str):
            return node
        return "(" + " ".join(show(member) + "*" * (member == node[1]) for member in node[0]) + ")"

    lines = (
        show(node) + ("" if head is None else "**" if head == "**" else f" > {show(head)}")
        for node, head in statements
    )
    return read(" ".join(words), *words, *lines)


def brute_force(statements, words):
    """The analyses that the paper's definitions allow."""

    def top(node, heads):
        if isinstance(node, str):
            return node
        tops = [top(member, heads) for member in node[0]]
        outer = [word for word in tops if word is None or heads[word] not in tops]
        is_sound = None not in tops and len(outer) == 1
        return outer[0] if is_sound and (not node[1] or top(node[1], heads) == outer[0]) else None

    def holds(node, head, heads):
        word = top(node, heads)
        return word is not None and (head is None or heads[word] == top(head, heads))

    return [h for h in all_analyses(words) if all(holds(*pair, h) for pair in statements)]
