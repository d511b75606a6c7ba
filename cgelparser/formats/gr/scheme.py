"""The hierarchy of relations, and the slots that each has."""

from functools import cache
from typing import NamedTuple


class Kind(NamedTuple):
    parents: tuple[str, ...]
    typed: bool = False
    """Whether a `type` slot comes before the words."""
    initial: bool = False
    """Whether an `initial_gr` slot comes after them."""


KINDS = {
    "dependent": Kind((), typed=True),
    "mod": Kind(("dependent",), typed=True),
    **dict.fromkeys(("ncmod", "xmod", "cmod", "detmod"), Kind(("mod",), typed=True)),
    "arg_mod": Kind(("dependent",), typed=True, initial=True),
    "arg": Kind(("dependent",)),
    "subj": Kind(("arg", "subj_or_dobj"), initial=True),
    **dict.fromkeys(("ncsubj", "xsubj", "csubj"), Kind(("subj",), initial=True)),
    "subj_or_dobj": Kind(("arg",)),
    "comp": Kind(("arg",)),
    "obj": Kind(("comp",), initial=True),
    "dobj": Kind(("obj", "subj_or_dobj"), initial=True),
    "obj2": Kind(("obj",)),
    "iobj": Kind(("obj",), typed=True),
    "clausal": Kind(("comp",)),
    **dict.fromkeys(("xcomp", "ccomp"), Kind(("clausal",), typed=True)),
    "aux": Kind(("dependent",), typed=True),
    "conj": Kind(("dependent",), typed=True),
}
"""Each comes after its first parent."""


class Relation(NamedTuple):
    """An empty slot is an empty string."""

    name: str
    type: str
    words: tuple[str, ...]
    """The head and the dependent, or for `conj` the heads of the coordinates."""
    initial: str = ""

    def at(self, level: str) -> "Relation":
        """This relation as one of its ancestors, with only the slots which that has.

        >>> Relation("iobj", "to", ("fly", "Rome")).at("arg")
        Relation(name='arg', type='', words=('fly', 'Rome'), initial='')
        """
        kind = KINDS[level]
        return Relation(
            level, self.type if kind.typed else "", self.words, self.initial if kind.initial else ""
        )


@cache
def levels(name: str) -> frozenset[str]:
    """A relation's name and those of all its ancestors.

    >>> sorted(levels("dobj"))
    ['arg', 'comp', 'dependent', 'dobj', 'obj', 'subj_or_dobj']
    """
    return frozenset({name}).union(*map(levels, KINDS[name].parents))


def depth(name: str) -> int:
    """How far a relation is below `dependent`, by way of first parents."""
    parents = KINDS[name].parents
    return depth(parents[0]) + 1 if parents else 0
