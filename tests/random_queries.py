"""Random trees over a few labels, and queries that describe a part of one, not always truly."""

import re

from cgelparser import Node, Tree
from cgelparser.eval.elementary import anchors

_WORDS = ["a", "ab", "A", "*", "[a]", "?", "a|b", "it’s", "it's", "猫"]
_FUNCTIONS = ["Head", "Head", "Mod", "Obj", "Det-Head", "Prenucleus"]
_FEATURES = {"t": "text", "l": "lemma", "xpos": "xpos", "correct": "correct"}


def random_tree(random):
    def node(depth, function):
        variable = random.choice([None, None, "x", "y"])
        if depth and (not function or random.random() < 0.6):
            children = [node(depth - 1, f) for f in random.sample(_FUNCTIONS, random.randint(1, 3))]
            return Node(random.choice(["VP", "VP", "NP"]), function, children, variable=variable)
        if random.random() < 0.3:
            return Node("GAP", function, variable=variable)
        features = {name: random.choice(_WORDS) for name in _FEATURES.values()}
        kept = {k: v for k, v in features.items() if k == "text" or random.random() < 0.3}
        return Node("V", function, variable=variable, **kept)

    return Tree(node(3, ""))


def random_query(random, tree):
    """The text of a query that has no mistake."""
    heads, antecedents, marks = anchors(tree), tree.antecedents(), ["$"]

    def chance(probability):
        return random.random() < probability

    def feature(node):
        key = random.choice(list(_FEATURES))
        value = getattr(heads[node], _FEATURES[key]) or heads[node].text or random.choice(_WORDS)
        value = re.sub(r'[*|"\\]', r"\\\g<0>", value)
        return f'{"!" * chance(0.2)}:{key} "{random.choice([value, value, f"a*|{value}"])}"'

    def query(node, depth, negated):
        if chance(0.1):
            node = random.choice(list(heads))
        pieces = [random.choice(["", f":{node.function or 'Root'}", ":*"]), "("]
        if node.variable and not negated and chance(0.4):
            pieces.append(f"{random.choice('xy')} /")
        pieces.append(random.choice([node.category, "*", "V*|GAP", "" if node.is_word else "*P"]))
        if marks and not negated and chance(0.3):
            pieces.append(marks.pop())
        if chance(0.3):
            pieces.append(feature(node))
        below = list(node.walk())[1:]
        near = [n for n in below if n in node.children or chance(0.2)]
        parts = [("", other) for other in near if chance(0.5)][:3]
        parts += [("...", random.choice(below))] if below and chance(0.2) else []
        parts += [(":antecedent", antecedents[node])] if node in antecedents else []
        for link, other in parts if depth else []:
            sign = "!" * chance(0.1)
            pieces += [sign, link, query(other, depth - 1, negated or bool(sign))]
        return " ".join([*pieces, ")"])

    return query(random.choice([tree.root, random.choice(list(heads))]), 2, False)
