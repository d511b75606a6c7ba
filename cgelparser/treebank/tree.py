"""A CGELBank tree."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

GAP = "GAP"


@dataclass(eq=False, slots=True, repr=False)
class Node:
    """A phrase, a word or a gap. Nodes compare by identity, so they can be keys."""

    category: str
    function: str = ""
    """Empty for the root."""
    children: list["Node"] = field(default_factory=list)
    variable: str | None = field(default=None, kw_only=True)
    """The letter that a gap shares with its antecedent."""
    text: str | None = field(default=None, kw_only=True)
    """`:t`, the word."""
    correct: str | None = field(default=None, kw_only=True)
    lemma: str | None = field(default=None, kw_only=True)
    """`:l`, which is left out where it equals the word."""
    xpos: str | None = field(default=None, kw_only=True)
    note: str | None = field(default=None, kw_only=True)
    before: tuple[str, ...] = field(default=(), kw_only=True)
    """The punctuation before the word."""
    after: tuple[str, ...] = field(default=(), kw_only=True)
    """The punctuation after the word."""
    parts: tuple[tuple[str, str], ...] = field(default=(), kw_only=True)
    """Pairs of "subt" or "subp" and a string, in the order of the text."""
    line: int | None = field(default=None, kw_only=True)
    """The line of the file that the node was read from."""
    span: tuple[int, int] | None = field(default=None, kw_only=True)
    """For a parsed word, its character offsets in the text that the parser was given."""
    confidence: float | None = field(default=None, kw_only=True)
    """If the parser was asked for it, how likely this node is to be right, from 0 to 1."""

    @property
    def is_gap(self) -> bool:
        return self.category == GAP

    @property
    def is_word(self) -> bool:
        """True for an inserted word too, which has `correct` and no `text`."""
        return self.text is not None or self.correct is not None

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, parents first, from left to right."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    def leaves(self) -> list["Node"]:
        """The words and gaps, in order."""
        return [node for node in self.walk() if not node.children]

    def words(self) -> list["Node"]:
        """The words that are in the text: no gaps and no inserted words."""
        return [node for node in self.walk() if node.text is not None]

    def copy(self) -> "Node":
        """A copy that shares no node with this one."""
        top = replace(self)
        for node in top.walk():
            node.children = [replace(child) for child in node.children]
        return top

    def __repr__(self) -> str:
        label = f"{self.function}:{self.category}" if self.function else self.category
        return f"<Node {label} {_sent(self)!r}>"


@dataclass(eq=False, slots=True, repr=False)
class Tree:
    """A root node with its `# key = value` header lines."""

    root: Node
    headers: dict[str, str] = field(default_factory=dict)
    line: int | None = field(default=None, kw_only=True)
    """The line of the file on which the tree, with its headers, starts."""

    @property
    def sent_id(self) -> str | None:
        return self.headers.get("sent_id", "").strip() or None

    @property
    def text(self) -> str | None:
        return self.headers.get("text", "").strip() or None

    @property
    def sent(self) -> str:
        """What `# sent` should be: the words, with `--` for each gap."""
        return _sent(self.root)

    def parents(self) -> dict[Node, Node]:
        """The parent of each node but the root."""
        return {child: node for node in self.root.walk() for child in node.children}

    def antecedents(self) -> dict[Node, Node]:
        """The overt node that shares each gap's variable. A gap that has none is left out."""
        nodes = [node for node in self.root.walk() if node.variable]
        overt = {node.variable: node for node in reversed(nodes) if not node.is_gap}
        return {gap: overt[gap.variable] for gap in nodes if gap.is_gap and gap.variable in overt}

    def __repr__(self) -> str:
        return f"<Tree {self.sent!r}>"

    def __reduce__(self) -> tuple[object, ...]:
        # Children go first, so that copying a deep tree, or sending it to a worker, never recurses.
        return _rebuild, (list(self.root.walk())[::-1], self.headers, self.line)

    def _repr_svg_(self) -> str:
        """Jupyter's hook. This late import is the only one from `treebank` to a higher layer."""
        from cgelparser.formats.svg import draw

        return draw(self)


def _rebuild(nodes: list[Node], headers: dict[str, str], line: int | None) -> Tree:
    return Tree(nodes[-1], headers, line=line)


def _sent(root: Node) -> str:
    shown = ("--" if node.is_gap else node.text for node in root.walk())
    return " ".join(word for word in shown if word)
