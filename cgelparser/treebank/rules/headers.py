"""The strict rules, which compare a tree with its headers. Each gives a node and a message."""

from itertools import zip_longest

from cgelparser.treebank.spelling import mismatch
from cgelparser.treebank.tree import Node, Tree

_EXCERPT = 30


def sent(tree: Tree) -> tuple[Node, str] | None:
    """*What did Kim see?* has `# sent = what did Kim -- see --`."""
    found, wanted = tree.headers.get("sent", "").strip(), tree.sent
    if found == wanted:
        return None
    if not found:
        return tree.root, f"the tree needs the line '# sent = {wanted}'"
    pairs = zip_longest(found.split(" "), wanted.split(" "))
    has, needs = next((has, needs) for has, needs in pairs if has != needs)
    cause = f"# sent has {_quote(has)} where the tree has {_quote(needs)}"
    return tree.root, f"{cause}; it should be: {wanted}"


def text(tree: Tree) -> tuple[Node, str] | None:
    """*It costs $5.* is spelled by *it*, *costs*, *5*, *$* and a full stop."""
    if tree.text is None or (found := mismatch(tree)) is None:
        return None
    rest = _quote(tree.text[found.offset : found.offset + _EXCERPT] or None)
    if found.word is None:
        return tree.root, f"the tree ends, but # text goes on with {rest}"
    word = "".join([*found.word.before, found.word.text or "", *found.word.after])
    return found.word, f"the tree leaves # text at {_quote(word)}, where that goes on with {rest}"


def _quote(words: str | None) -> str:
    return "nothing" if words is None else f'"{words}"'
