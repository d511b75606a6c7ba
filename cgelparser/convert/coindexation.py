"""Variables for gaps and their antecedents."""

from string import ascii_lowercase

from cgelparser.convert.units import ConversionError
from cgelparser.treebank.labels import NON_CORE, NOTE_FULLY_GAPPED, NOTE_MULTI_GAPS
from cgelparser.treebank.tree import Node

_VARIABLES = "xyz" + ascii_lowercase[:-3]


def coindex(root: Node, antecedents: dict[Node, Node]) -> None:
    """Give each gap its antecedent's variable, and add the notes that license rarer patterns."""
    gaps: dict[Node, list[Node]] = {}
    for gap, antecedent in antecedents.items():
        gaps.setdefault(antecedent, []).append(gap)
    if len(gaps) > len(_VARIABLES):
        raise ConversionError("more gaps than variables")
    ordered = (node for node in root.walk() if node in gaps)
    for variable, antecedent in zip(_VARIABLES, ordered, strict=False):
        for node in (antecedent, *gaps[antecedent]):
            node.variable = variable
    for phrase in root.walk():
        core = [child for child in phrase.children if child.function not in NON_CORE]
        if len(core) > 1 and all(child.is_gap for child in core):
            phrase.note = NOTE_FULLY_GAPPED
        elif any(len(gaps.get(c, ())) > 1 and c.function != "Postnucleus" for c in phrase.children):
            phrase.note = NOTE_MULTI_GAPS
