"""Constructions that UD analyses quite unlike CGEL, rewritten while the tree is still UD's.

A rule takes a unit and its head, and does nothing if they are not its construction.
"""

from cgelparser.convert.idioms import attachment, clauses, names, phrases
from cgelparser.convert.units import Unit

_RULES = (phrases.fixed_expression, *names.RULES, *phrases.RULES, *clauses.RULES, *attachment.RULES)


def rewrite_idioms(top: Unit) -> None:
    for rule in _RULES:
        for unit in list(top.walk())[1:]:
            if unit.head is not None:
                rule(unit, unit.head)
