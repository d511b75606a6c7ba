"""Verb groups, voice and control: what is predicated of what, where CGEL's trees do not say."""

from collections.abc import Iterator
from itertools import pairwise

from cgelparser.formats.gr.links import NOMINALS, VERBS, Link, Links, coordinates, lemma
from cgelparser.treebank.labels import EXTRAPOSED, NUCLEI
from cgelparser.treebank.tree import Node, Tree

_OBJECTS = ("Obj", "Obj_dir", "Obj_ind")
_FINITE = ("VBD", "VBP", "VBZ", "MD")

_SUBJECT_CONTROL = {"promise", "vow", "owe", "spend", "waste", "use", "strike", "impress"}
"""Even with an object: *Kim promised Pat to leave*, *Kim struck Pat as odd*."""
_EXPERIENCES = {"difficulty", "fun", "luck", "problem", "time", "trouble"}
"""As objects of *have*, these control nothing: *Kim had trouble sleeping*."""
_OBLIQUE_CONTROL = {"appeal", "call", "count", "depend", "plead", "prevail", "rely", "signal"}
"""By the object of a preposition: *Kim relied on Pat to leave*."""
_ARBITRARY_CONTROL = {
    *("advise", "advocate", "allow", "discourage", "encourage", "entail", "forbid", "include"),
    *("involve", "justify", "permit", "recommend", "require", "say", "suggest", "consist"),
}
"""With no object, the subject is not the controller: *Kim recommended leaving*."""


class Predicates(Links):
    """Links in which the main verb heads its verb group, and has its auxiliaries' dependents."""

    def __init__(self, tree: Tree) -> None:
        super().__init__(tree)
        self.words = [node for node in self.nodes if not node.children and lemma(node)]
        self._place_subjects()
        self.governed = {word: verbs for word in self.words if (verbs := self._governed(word))}
        """Each auxiliary, with the verbs that come next in its group."""
        self.particles: list[tuple[Node, Node]] = []
        """The *have* and *to* of *have to*, and the like."""
        self._perfect: set[Node] = set()
        self._participial: set[Node] = set()
        for auxiliary, verbs in self.governed.items():
            for verb in verbs:
                self._join(auxiliary, verb)
        for auxiliary, verbs in self.governed.items():
            shared = [link for link in self.of.pop(auxiliary) if link.word not in verbs]
            for verb in self.main_verbs(auxiliary):
                self.of[verb] += shared

    def main_verbs(self, word: Node) -> list[Node]:
        """The ends of the verb groups that start at a word. Any other word is its own."""
        found, seen, stack = [], {word}, [word]
        while stack:
            word = stack.pop()
            if word not in self.governed:
                found.append(word)
            below = [verb for verb in self.governed.get(word, ()) if verb not in seen]
            seen.update(below)
            stack += reversed(below)
        return found

    def is_passive(self, verb: Node) -> bool:
        """A past participle is, unless it makes a perfect. With no `:xpos`, *be* must show it."""
        if verb.category != "V" or verb in self._perfect:
            return False
        if verb.xpos is None:
            return verb in self._participial and not (verb.text or "").endswith("ing")
        return verb.xpos == "VBN"

    def markers(self, verb: Node) -> list[Node]:
        """The subordinators of a verb's clause, from left to right."""
        words = (link.word for link in self.having(verb, ["Marker"]))
        return sorted((w for w in words if w.category == "Sdr"), key=self.position.__getitem__)

    def targets(self, link: Link) -> Iterator[tuple[tuple[Node, ...], Link]]:
        """What a dependent comes to, and the prepositions on the way: *out of*, *the box*."""
        stack: list[tuple[tuple[Node, ...], Link]] = [((), link)]
        seen = {link.word}
        while stack:
            prepositions, link = stack.pop()
            inner = self.complements(link.word) if link.is_prepositional else []
            if inner:
                path = (*prepositions, link.word)
                stack += [(path, each) for each in reversed(inner) if each.word not in seen]
                seen.update(each.word for each in inner)
            else:
                for word in self.main_verbs(link.word):
                    yield prepositions, link._replace(word=word)

    def complements(self, preposition: Node) -> list[Link]:
        """Beside an object, another complement is not what the preposition introduces."""
        return self.having(preposition, ("Obj", "PredComp")) or self.having(preposition, ["Comp"])

    def understood_subjects(self) -> Iterator[tuple[Node, Link]]:
        """Each predicate that has no subject of its own, with each of its controllers."""
        stack = [pair for word in self.words for pair in self._first_controllers(word)]
        stack += [
            (predicate, subject)
            for word in self.words
            for subject in self.having(word, ["Subj"])
            for predicate in self._sharing_subject(word)
        ]
        seen = set()
        while stack:
            pair = predicate, subject = stack.pop()
            if pair not in seen:
                seen.add(pair)
                yield pair
                stack += [(below, subject) for below in self._sharing_subject(predicate)]

    def _place_subjects(self) -> None:
        """*With [the caps] gone*; *[they] were kind and helped us*, as two whole clauses."""
        for word in self.words:
            subjects = [link for link in self.having(word, ["Subj"]) if link.remnant]
            if word.category == "P" and subjects:
                self.of[word] = [link for link in self.of[word] if link not in subjects]
                for predicate in self.complements(word):
                    self.of[predicate.word] += subjects
        for node in filter(coordinates, self.nodes):
            for before, link in pairwise(self.heads(node)):
                if link.word.xpos in _FINITE and not self.having(link.word, ["Subj"]):
                    self.of[link.word] += self.having(before.word, ["Subj"])

    def _governed(self, word: Node) -> list[Node]:
        have = lemma(word) == "have" and not self.having(word, _OBJECTS)
        if word.category != "V_aux" and not (word.category == "V" and have):
            return []
        found = []
        for link in self.having(word, ["Comp"]):
            verb = link.word
            if not link.is_clause or verb.category not in VERBS or self.having(verb, ["Subj"]):
                continue
            marked = bool(self.markers(verb))
            # In *the aim is to win* and *all I did was ask*, *be* is the main verb.
            if lemma(word) == "be" and (marked or verb.xpos == "VB"):
                continue
            if marked or word.category == "V_aux":
                found.append(verb)
        return found

    def _join(self, auxiliary: Node, verb: Node) -> None:
        markers = self.markers(verb)
        self.particles += [(auxiliary, marker) for marker in markers]
        self.of[verb] = [link for link in self.of[verb] if link.word not in markers]
        if lemma(auxiliary) == "have":
            self._perfect.add(verb)
        elif lemma(auxiliary) == "be":
            self._participial.add(verb)

    def _first_controllers(self, word: Node) -> Iterator[tuple[Node, Link]]:
        """Control by an object (*asked Kim to go*), or by a noun (*the man seen there*)."""
        if word.category in VERBS:
            for controller in self._controlling_objects(word):
                predicates = self._open_complements(word, controller.remnant)
                yield from ((each, controller) for each in predicates)
        elif word.category in ("N", "N_pro", "D"):
            for link in self.having(word, ("Mod", "Supplement")):
                if link.category == "Clause" and link.word.xpos != "VB":
                    noun = Link("Subj", word, "NP", word)
                    yield from ((each, noun) for each in self._open(link))

    def _controlling_objects(self, verb: Node) -> list[Link]:
        if lemma(verb) in _SUBJECT_CONTROL or self.is_passive(verb):
            return []
        objects = self.having(verb, ["Obj_ind"]) or self.having(verb, _OBJECTS)
        if lemma(verb) == "have":
            return [link for link in objects if lemma(link.word) not in _EXPERIENCES]
        if objects or lemma(verb) not in _OBLIQUE_CONTROL:
            return objects
        targets = (each for link in self.having(verb, ["Comp"]) for _, each in self.targets(link))
        return [target for target in targets if target.function == "Obj"]

    def _sharing_subject(self, word: Node) -> Iterator[Node]:
        """The predicates just below a word whose understood subject is its subject."""
        if word.category not in (*VERBS, "Adj"):
            return
        passive = self.is_passive(word)
        arbitrary = lemma(word) in _ARBITRARY_CONTROL and not passive
        if not arbitrary and not self._controlling_objects(word):
            yield from self._open_complements(word)
        if self.having(word, (*EXTRAPOSED, "DisplacedSubj")):
            return
        for link in self.having(word, ("Mod", "Supplement")):
            for verb in self._open(link):
                # A bare plain form is an imperative, and the purpose of a passive is its agent's.
                marked = bool(self.markers(verb))
                if (marked and not passive) or (not marked and verb.xpos != "VB"):
                    yield verb

    def _open_complements(self, word: Node, remnant: Node | None = None) -> Iterator[Node]:
        copula = lemma(word) == "be"
        for link in self.having(word, ("Comp", "Comp_ind", "PredComp")):
            if remnant and link.remnant not in (remnant, None):
                continue
            for prepositions, target in self.targets(link):
                if target.function == "PredComp" and target.category in (*NOMINALS, "AdjP"):
                    yield target.word
                elif copula and not prepositions:
                    # *Kim is to leave* and *Kim is well paid*, but not *the aim is to leave*.
                    infinitival = link.function == "Comp" and self.markers(target.word)
                    if infinitival or self.is_passive(target.word):
                        yield from self._open(link)
                elif target.word in self._open(link) and not self._is_hollow(word, link):
                    yield target.word

    def _open(self, link: Link) -> list[Node]:
        """The main verbs of a dependent's non-finite clauses that have no subject."""
        return [
            target.word
            for _, target in self.targets(link)
            if target.is_clause
            and target.word.category in VERBS
            and not self.having(target.word, ["Subj"])
            and all(top.word.xpos not in _FINITE for top in self.heads(target.phrase))
        ]

    def _is_hollow(self, word: Node, link: Link) -> bool:
        """In *Kim is easy to please __*, the subject is the gap's antecedent and no controller."""
        if word.category != "Adj":
            return False
        subjects = (self.antecedents.get(node) for node in link.phrase.walk())
        return any(
            node and node.function not in NUCLEI and node.category == "NP" for node in subjects
        )
