"""Name the relation that each link between two words makes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from cgelparser.formats.gr.links import NOMINALS, VERBS, Link, coordinates, lemma
from cgelparser.formats.gr.predicates import Predicates
from cgelparser.formats.gr.scheme import Relation
from cgelparser.treebank.heads import head_child
from cgelparser.treebank.labels import EXTRAPOSED, INTERNAL_COMPLEMENTS, NUCLEI
from cgelparser.treebank.tree import Node, Tree

_POSSESSIVES = {"my", "your", "his", "her", "its", "our", "their", "whose", "thy"}
_COMPARATIVES = {"more", "less", "fewer"}
_WH_ADJUNCTS = {"where", "when", "why", "how"}
_RELATIVE_WORDS = {"who", "whom", "whose", "which", "whereby", "wherein", *_WH_ADJUNCTS}
_PARTICLES = {
    *("about", "across", "ahead", "along", "apart", "around", "aside", "away", "back", "by"),
    *("down", "forth", "forward", "in", "off", "on", "out", "over", "round", "through", "up"),
}
_PARTICLE_IDIOMS = {("consist", "of")}
"""Prepositions with an object that the scheme counts as particles."""
_GENITIVE = re.compile(r"(?<=.)['’][sS]?$")


class _Found(NamedTuple):
    """A relation between nodes, so that two uses of one lemma stay apart."""

    name: str
    type: str
    words: tuple[Node, ...]
    initial: str = ""


def relations(tree: Tree) -> list[Relation]:
    """The relations of a tree, in the order of their heads and then of their dependents.

    >>> from cgelparser import loads
    >>> relations(loads('(VP :Head (V :t "walk") :Mod (AdvP :Head (Adv :t "slowly")))')[0])
    [Relation(name='ncmod', type='', words=('walk', 'slowly'), initial='')]
    """
    rules = _Rules(tree)
    found = sorted(
        dict.fromkeys(rules.apply()), key=lambda each: [rules.position[w] for w in each.words]
    )
    return [Relation(each.name, each.type, _spelled(each), each.initial) for each in found]


def _spelled(found: _Found) -> tuple[str, ...]:
    if found.name == "detmod" and found.type == "poss":
        return lemma(found.words[0]), _form(found.words[1])
    # A genitive noun may lack its lemma.
    return tuple(
        _GENITIVE.sub("", lemma(word)) if word.category == "N" else lemma(word)
        for word in found.words
    )


def _form(word: Node) -> str:
    return "_".join((word.correct or word.text or "").lower().split())


class _Rules(Predicates):
    def apply(self) -> Iterator[_Found]:
        links = [link for word in self.words for link in self.of[word]]
        # These prepositions fill a type slot, so their complements belong to another head.
        introducers = {link.word for link in links if link.is_prepositional}
        for word in self.words:
            locatives = self._inverted_locatives(word)
            taken = self.complements(word) if word in introducers else []
            for link in self.of[word]:
                if link in locatives:
                    yield from self._subject(word, link, "mod")
                elif locatives and link.function == "Subj":
                    yield _Found("dobj", "", (word, link.word), "subj")
                elif link not in taken:
                    yield from self._dependent(word, link)
        yield from self._control()
        yield from self._auxiliaries()
        yield from self._coordinations()

    def _dependent(self, head: Node, link: Link) -> Iterator[_Found]:
        if link.function == "Subj":
            yield from self._subject(head, link, self._initial(head))
        elif link.function == "Det" and not link.is_prepositional:
            yield self._determiner(head, link)
        elif link.function != "Marker" and link.function not in NUCLEI:
            # The complements of a noun are modifiers in this scheme.
            argument = head.category in (*VERBS, "Adj", "P") and (
                link.function in INTERNAL_COMPLEMENTS or link.function in EXTRAPOSED
            )
            for prepositions, target in self.targets(link):
                introducer = "_".join(map(lemma, prepositions))
                if not argument or introducer == "than":
                    yield self._modifier(head, introducer, target)
                elif (lemma(head), introducer) in _PARTICLE_IDIOMS:
                    yield _Found("ncmod", "prt", (head, prepositions[0]))
                    yield self._complement(head, link.function, "", target)
                else:
                    yield self._complement(head, link.function, introducer, target)

    def _subject(self, head: Node, link: Link, initial: str) -> Iterator[_Found]:
        """*[Kim] left*; *[that Kim left] matters*; *[to win] takes cash*."""
        for _, target in self.targets(link):
            name = self._control_prefix(target) + "subj"
            yield _Found(name, "", (head, target.word), initial)

    def _initial(self, verb: Node) -> str:
        """*Kim was paid*; *where is the writer?*"""
        return "obj" if self.is_passive(verb) else _inversion(verb)

    def _inverted_locatives(self, verb: Node) -> list[Link]:
        """*[Here] sits the king.*"""
        subjects, place = self.having(verb, ["Subj"]), self.position[verb]
        if _inversion(verb) or not any(self.position[each.word] > place for each in subjects):
            return []
        for functions in (("Comp", "PredComp"), ("Mod",)):
            links = self.having(verb, functions)
            if found := [k for k in links if k.is_prepositional and self.position[k.word] < place]:
                return found
        return []

    def _determiner(self, noun: Node, link: Link) -> _Found:
        """*[a] system*; *[his] advocacy*; *[John's] idea*; *[more] friends*."""
        words, form = (noun, link.word), _form(link.word)
        if form in _POSSESSIVES:
            return _Found("detmod", "poss", words)
        if _is_genitive(link):
            return _Found("ncmod", "poss", words)
        return _Found("ncmod" if form in _COMPARATIVES else "detmod", "", words)

    def _modifier(self, head: Node, introducer: str, target: Link) -> _Found:
        """*a [red] flag*; *ate [without asking]*; *the man [who left]*; *[where] he went*."""
        if target.is_clause:
            introducer = introducer or self._introducer(target)
        elif not introducer and target.category == "Nom" and _is_genitive(target):
            introducer = "poss"
        elif not introducer and self._is_preposed(head, target):
            introducer = "pre"
        return _Found(self._control_prefix(target) + "mod", introducer, (head, target.word))

    def _complement(self, head: Node, function: str, introducer: str, target: Link) -> _Found:
        """`function` is the whole complement's, and `target` is what its prepositions take."""
        words = (head, target.word)
        if introducer == "by" and function == "Comp" and self.is_passive(head):
            return _Found("arg_mod", "by", words, "subj")
        if target.is_clause:
            name = self._control_prefix(target) + "comp"
            return _Found(name, introducer or self._introducer(target), words)
        if function == "Particle":
            return _Found("ncmod", "prt", words)
        predicative = {function, target.function} & {"PredComp", "DisplacedSubj"}
        if predicative or lemma(head) == "be" or target.category == "AdjP":
            return _Found("xcomp", introducer, words)
        if introducer:
            return _Found("iobj", introducer, words)
        if function == "Obj_ind":
            return _Found("dobj", "", words, "iobj")
        if function == "Obj_dir" and self.having(head, ["Obj_ind"]):
            return _Found("obj2", "", words)
        if function != "Comp" or target.category in NOMINALS:
            return _Found("dobj", "", words)
        # What is left is an adverb or a lone preposition: *treat it well*, *go home*, *give up*.
        if lemma(target.word) in _PARTICLES or target.category == "PP_strand":
            return _Found("ncmod", "prt", words)
        return self._modifier(head, "", target)

    def _control_prefix(self, target: Link) -> str:
        """Whether a dependent is no clause, has a subject, or is controlled from without."""
        if not target.is_clause:
            return "nc"
        return "c" if self.having(target.word, ["Subj"]) else "x"

    def _introducer(self, clause: Link) -> str:
        """A clause's relative word, its wh adjunct, or its first subordinator."""
        fronted = self.having(clause.word, ["Prenucleus"])
        if clause.category == "Clause_rel":
            words, wanted = [w for link in fronted for w in link.phrase.words()], _RELATIVE_WORDS
        else:
            words, wanted = [link.word for link in fronted], _WH_ADJUNCTS
        found = [form for form in map(_form, words) if form in wanted]
        return next(iter(found + [lemma(word) for word in self.markers(clause.word)]), "")

    def _is_preposed(self, head: Node, adjunct: Link) -> bool:
        if adjunct.phrase.function in ("Prenucleus", "Head-Prenucleus"):
            return True
        if adjunct.function == "Vocative" or adjunct.category == "IntP":
            return False
        # The antecedent of a relative clause's gap is outside the clause, and has not moved.
        subjects = [each for each in self.having(head, ["Subj"]) if each.phrase.function == "Subj"]
        if not subjects or adjunct.phrase.function != adjunct.function:
            return False
        first = min(self.position[each.word] for each in subjects)
        return self.position[adjunct.word] < min(first, self.position[head])

    def _control(self) -> Iterator[_Found]:
        """*Paul intends to leave*; *made Kim happy*. The copula's own subject is not repeated."""
        copulas = [word for word in self.words if lemma(word) == "be"]
        links = [link for word in copulas for link in self.having(word, ["PredComp"])]
        plain = {link.word for link in links if not link.is_clause}
        for predicate, controller in self.understood_subjects():
            if predicate not in plain:
                yield from self._subject(predicate, controller, self._initial(predicate))

    def _auxiliaries(self) -> Iterator[_Found]:
        """*have tended*; *can he be*; *have to go*."""
        for auxiliary, verbs in self.governed.items():
            yield from (_Found("aux", _inversion(auxiliary), (verb, auxiliary)) for verb in verbs)
        yield from (_Found("ncmod", "prt", pair) for pair in self.particles)

    def _coordinations(self) -> Iterator[_Found]:
        """*Kim and Pat*. A coordinator with only one coordinate has one head: *But Kim left.*"""
        used: set[Node] = set()
        for node in self.nodes:
            if parts := coordinates(node):
                markers = [marker for part in parts for marker in _coordinators(part)]
                used.update(markers)
                yield from self._conj(lemma(markers[0]) if markers else "", node)
            for marker in filter(_is_coordinator, node.children):
                if marker not in used:
                    yield from self._conj(lemma(marker), node)

    def _conj(self, coordinator: str, node: Node) -> Iterator[_Found]:
        heads = [target.word for link in self.heads(node) for _, target in self.targets(link)]
        if heads:
            yield _Found("conj", coordinator, tuple(heads))


def _inversion(verb: Node) -> str:
    return "inv" if verb.function == "Prenucleus" else ""


def _is_genitive(link: Link) -> bool:
    """The mark is on a phrase's last word, or is a word or a punctuation mark of its own."""
    last = link.phrase.words()[-1:]
    ending = "".join(_form(word) + "".join(word.after[:1]) for word in last)
    return link.category in NOMINALS and ending.endswith(("'s", "’s", "s'", "s’"))


def _is_coordinator(node: Node) -> bool:
    return node.function == "Marker" and node.category == "Coordinator"


def _coordinators(coordinate: Node) -> Iterator[Node]:
    layer: Node | None = coordinate
    while layer:
        yield from filter(_is_coordinator, layer.children)
        layer = head_child(layer)
