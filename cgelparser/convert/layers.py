"""A phrase under construction."""

from cgelparser.treebank.labels import NON_CORE
from cgelparser.treebank.tree import Node


class Stack:
    """A phrase that grows outwards from its head, one layer for each dependent."""

    def __init__(self, node: Node) -> None:
        self.node = node
        self.is_open = False
        """Whether the top layer has its head alone, so that a dependent can join it."""
        self.waiting: list[Node] = []
        """Supplements on the right, which join the next layer."""

    def project(self, category: str) -> None:
        """Make sure that the top layer has this category."""
        if self.node.category != category:
            self.layer(category)
            self.is_open = True

    def layer(self, category: str) -> None:
        self.node.function = self.node.function or "Head"
        self.node = Node(category, children=[self.node])
        self.is_open = False

    def add(self, category: str, left: list[Node], right: list[Node]) -> None:
        """Dependents that are sisters of each other and of the phrase so far."""
        if not (self.is_open and self.node.category == category):
            self.layer(category)
        self.is_open = False
        if right:
            right, self.waiting = [*self.waiting, *right], []
        self.node.children = [*left, *self.node.children, *right]

    def add_left(self, category: str, node: Node) -> None:
        """A supplement joins the top layer, and anything else makes a new one."""
        if node.function not in NON_CORE:
            self.add(category, [node], [])
            return
        if not self.node.children or self.node.children[0].function == "Flat":
            self.project(category)
        self.node.children.insert(0, node)

    def add_right(self, category: str, node: Node) -> None:
        if node.function in NON_CORE:
            self.waiting.append(node)
        else:
            self.add(category, [], [node])

    def finish(self, category: str) -> Node:
        """The whole phrase. A coordination with no shared dependent needs no layer above it."""
        if self.node.category != "Coordination":
            self.project(category)
        self.node.children += self.waiting
        self.waiting = []
        return self.node
