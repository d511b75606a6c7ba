"""LaTeX: a document with a `forest` picture for each tree, which can be pasted into a paper."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator

from cgelparser.formats.drawing import (
    CrossEdge,
    Slot,
    notes,
    plan,
    printable,
    shown_word,
    split_label,
)
from cgelparser.treebank.tree import Node, Tree

_START = r"""\documentclass[multi=forest, border=8pt]{standalone}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\fi
\usepackage{forest}
% A rare character, or its code point if the font lacks it.
\newcommand*\cgelchar[2]{\ifPDFTeX
  \ifcsname u8:\detokenize{#2}\endcsname#2\else\fbox{\tiny U+#1}\fi\else
  \iffontchar\font"#1 #2\else\fbox{\tiny U+#1}\fi\fi}
\begin{document}
"""
_STYLE = r"""\begin{forest}
  for tree={align=center, parent anchor=south, child anchor=north, inner sep=1.5pt,
    l sep=10pt, l=0pt, s sep=8pt, tier/.option=level},
  head/.style={edge={line width=1.1pt}},
  word/.style={fill=yellow!35, font=\sffamily, inner xsep=3pt, inner ysep=0pt},
  through/.style={shape=coordinate},"""
_SPECIAL = {
    **{char: "\\" + char for char in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    # After the `\\` that ends a line of a label, these would be read as its arguments.
    **{char: "{" + char + "}" for char in "[]*"},
}
_COMMON = re.compile("[ -~À-ÿ‘’“”–—…£€]")
_LIGATURE = re.compile(r"([-',])(?=\1)")
_NOTE_WIDTH = 70
_MAX_INDENT = 40


def write(trees: Iterable[Tree]) -> Iterator[str]:
    """One document, with a page for each tree."""
    yield _START
    yield from map(forest, trees)
    yield "\\end{document}\n"


def forest(tree: Tree) -> str:
    """One `forest` environment, with its own styles."""
    shape, numbers = plan(tree), notes(tree)
    ends = dict.fromkeys(slot for edge in shape.cross_edges for slot in edge.path)
    names = {slot: f"n{index}" for index, slot in enumerate(ends, 1)}
    lines = [f"% {printable(title)}" for title in (tree.sent_id, tree.text) if title]
    lines.append(_STYLE)
    stack = [(shape.root, 1)]
    while stack:
        slot, closing = stack.pop()
        indent = "  " * min(slot.level + 1, _MAX_INDENT)
        end = "" if slot.children else "]" * closing
        lines.append(f"{indent}[{_slot(slot, names, numbers)}{end}")
        stack.extend((c, 1 if i else closing + 1) for i, c in enumerate(reversed(slot.children)))
    lines += (_cross_edge(edge, names) for edge in shape.cross_edges)
    if numbers:
        lines.append(_footnotes(numbers))
    return "\n".join([*lines, "\\end{forest}\n"])


def _cross_edge(edge: CrossEdge, names: dict[Slot, str]) -> str:
    first, *between, last = (names[slot] for slot in edge.path)
    bends = [point for name in between for point in (f"({name})", "++(0, -22pt)")]
    style = "[line width=1.1pt]" if edge.thick else ""
    return rf"  \draw{style} {' -- '.join([f'({first}.south)', *bends, f'({last}.north)'])};"


def _slot(slot: Slot, names: dict[Slot, str], numbers: dict[Node, int]) -> str:
    node = slot.node
    parts = ["{" + _label(node, numbers) + "}"] if node else ["", "through"]
    parts += ["no edge"] * slot.is_waypoint
    parts += ["head"] * slot.thick + ([f"name={names[slot]}"] if slot in names else [])
    word = shown_word(node) if node else None
    return ", ".join(parts) + (f" [{{{escape(word)}}}, word]" if word else "")


def _label(node: Node, numbers: dict[Node, int]) -> str:
    label = _subscripted(node.category)
    if node.variable:
        label += rf"\textsubscript{{\,\color{{red!75!black}}\itshape {escape(node.variable)}}}"
    if node in numbers:
        label += rf"\textsuperscript{{({numbers[node]})}}"
    if not node.function:
        return label
    return rf"\textsf{{\footnotesize {_subscripted(node.function)}:}}\\[-2pt]{label}"


def _subscripted(label: str) -> str:
    return "".join(
        escape(base) + (rf"\textsubscript{{{subscript}}}" if subscript else "")
        for base, subscript in split_label(label)
    )


def _footnotes(numbers: dict[Node, int]) -> str:
    texts = (f"({number}) {node.note}" for node, number in numbers.items())
    body = r"\\".join(escape(line) for text in texts for line in textwrap.wrap(text, _NOTE_WIDTH))
    return (
        rf"  \node[below=8pt, align=left, font=\small] at (current bounding box.south) {{{body}}};"
    )


def escape(text: str) -> str:
    r"""Text that TeX prints as it stands.

    >>> print(escape("50% -- R&D 猫"))
    50\% -{}- R\&D \cgelchar{732B}{猫}
    """
    characters = map(_character, unicodedata.normalize("NFC", printable(text)))
    return _LIGATURE.sub(r"\1{}", "".join(characters))


def _character(char: str) -> str:
    if _COMMON.match(char):
        return _SPECIAL.get(char, char)
    return rf"\cgelchar{{{ord(char):04X}}}{{{char}}}"
