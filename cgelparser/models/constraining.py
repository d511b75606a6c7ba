"""Hold the words and the tree to a user's constraints, and say which of them conflict."""

from collections.abc import Callable, Sequence
from difflib import get_close_matches

import numpy as np

from cgelparser.formats.sentences import Sentence
from cgelparser.models.atoms import Atom
from cgelparser.models.candidates import ANY_WORD, Condition, SpanScores
from cgelparser.models.chart import Floats
from cgelparser.models.words import Role, Word
from cgelparser.treebank.constraints import KINDS, Constraint, ConstraintError
from cgelparser.treebank.labels import CATEGORIES, FIXED_LEXEMES, FUNCTIONS, LEXICAL, is_nonce
from cgelparser.treebank.tree import GAP

_JOINING = [Role.CONTINUE, Role.SUBTOKEN, Role.SUBPUNCTUATION]
_NEVER = -1e9


def check_constraints(sentence: Sentence) -> None:
    """Raise `ConstraintError` for a constraint that makes no sense, even alone."""
    for constraint in sentence.constraints:
        if fault := _fault(constraint, sentence.text):
            raise _error(sentence, [constraint], f"has the constraint {{}}, but {fault}")


def _fault(constraint: Constraint, text: str) -> str | None:
    start, end, kind = constraint.start, constraint.end, constraint.kind
    if kind not in KINDS:
        return f"its kind is none of {', '.join(KINDS)}"
    if not 0 <= start <= end <= len(text):
        return f"its offsets {start} and {end} are not in order within 0 and {len(text)}"
    if kind == "gap" and (start != end or constraint.category not in (None, GAP)):
        return "a gap has no width and no category"
    if kind != "gap" and (not text[start:end].strip() or constraint.category == GAP):
        return "only the kind 'gap' is for a gap, and has no characters"
    for label, known in ((constraint.category, CATEGORIES), (constraint.function, FUNCTIONS)):
        if label and label not in known and not is_nonce(label):
            near = get_close_matches(label, sorted(known), 1, 0)
            return f"there is no such label; did you mean {near[0]}?"
    if kind == "word" and not constraint.forbid:
        parts = text[start:end].lower().split()
        if len(parts) > 1 and " ".join(parts) not in FIXED_LEXEMES:
            return "only a fixed lexeme may contain a space"
        if constraint.category and constraint.category not in LEXICAL:
            return "that is not the category of a word"
    return None


def edges(constraints: Sequence[Constraint]) -> list[int]:
    """The offsets at which atoms must be split."""
    return [offset for c in constraints if not c.forbid for offset in (c.start, c.end)]


def steer_roles(atoms: Sequence[Atom], scores: Floats, constraints: Sequence[Constraint]) -> Floats:
    """Role scores [atoms, roles] under which words start and end where the constraints need."""
    scores = np.vstack([scores, scores[:1]])
    starts = [atom.start for atom in atoms]
    for constraint in constraints:
        first, end = np.searchsorted(starts, (constraint.start, constraint.end))
        whole_word = constraint.kind == "word"
        if not constraint.forbid:
            scores[np.ix_([first, end], _JOINING)] = _NEVER
            if whole_word or (first < end and all(atom.is_mark for atom in atoms[first:end])):
                scores[first, Role.PUNCTUATION] = _NEVER
            if whole_word:
                scores[first + 1 : end, [Role.START, Role.PUNCTUATION]] = _NEVER
                scores[first + 1 : end, Role.SUBPUNCTUATION][-1:] = _NEVER
                if any(atom.spaced for atom in atoms[first + 1 : end]):
                    scores[first + 1 : end, Role.SUBPUNCTUATION] = _NEVER
        elif whole_word and not (constraint.category or constraint.function):
            # The word is split where it is weakest, and a single mark becomes punctuation.
            if end - first > 1:
                inner = scores[first + 1 : end]
                weakest = (inner[:, _JOINING].max(1) - inner.max(1)).argmin()
                scores[first + 1 + weakest, _JOINING] = _NEVER
            else:
                scores[first, Role.START] = _NEVER
    return scores[:-1]


def to_conditions(
    constraints: Sequence[Constraint], atoms: Sequence[Atom], words: Sequence[Word]
) -> list[Condition] | None:
    """The constraints in terms of these words, or None if the words already break one."""
    spans = [(atoms[word.first].start, atoms[word.last].end) for word in words]
    conditions = []
    for c in constraints:
        inside = [i for i, (start, end) in enumerate(spans) if c.start <= start and end <= c.end]
        # *about $28 million* is read *about 28 million $*, and its determiner stops at the sign.
        is_amount = c.category == "DP" or c.function == "Det"
        if is_amount and len(inside) > 1 and spans[inside[-1]] < spans[inside[-2]]:
            inside.pop()
        cut = any(start < edge < end for start, end in spans for edge in (c.start, c.end))
        if c.kind == "gap":
            at = sum(end <= c.start for _, end in spans)
            fits, found = not cut, [Condition(at, at, GAP, c.function, c.forbid)]
        elif cut or not inside or inside[-1] - inside[0] >= len(inside):
            fits, found = False, []
        else:
            found = [Condition(inside[0], inside[-1] + 1, c.category, c.function, c.forbid)]
            fits = c.kind == "node" or _is_word(c, spans[inside[0]], atoms)
            if c.kind == "word" and c.function and not c.category:
                found[0] = found[0]._replace(category=ANY_WORD)
        if fits:
            conditions += found
        elif not c.forbid:
            return None
    return None if conditions and _cross(conditions) else conditions


def _cross(conditions: Sequence[Condition]) -> bool:
    """Whether two required spans overlap, with neither inside the other."""
    starts, ends = np.array([c[:2] for c in conditions if not c.forbid]).reshape(-1, 2).T
    opens_inside = (starts[:, None] < starts) & (starts < ends[:, None])
    return bool((opens_inside & (ends[:, None] < ends)).any())


def trim_crossing(scores: SpanScores, conditions: Sequence[Condition]) -> SpanScores:
    """Give even odds to what is left of a likely span that a required one cuts short.

    The network is blind to constraints. Given *[the man that she met] with it*, it still believes
    in *she met with it*, and has all but ruled out *she met*.
    """
    brackets = scores.brackets.copy()
    first, last = np.nonzero(np.triu(brackets > 0, 1))
    for start, end in filter(None, (condition.required_span for condition in conditions)):
        enters = (first < start) & (start <= last) & (last < end - 1)
        leaves = (start < first) & (first < end) & (end <= last)
        for left in ((start, last[enters]), (first[leaves], end - 1)):
            brackets[left] = np.maximum(brackets[left], 0)
    return scores._replace(brackets=brackets)


def _is_word(constraint: Constraint, span: tuple[int, int], atoms: Sequence[Atom]) -> bool:
    """Whether a word has all the constraint's characters but white space."""
    within = (a for a in atoms if constraint.start <= a.start and a.end <= constraint.end)
    return all(span[0] <= atom.start and atom.end <= span[1] for atom in within)


def conflict(
    sentence: Sentence, solve: Callable[[Sequence[Constraint], bool], object]
) -> ConstraintError:
    """Name a few constraints that fail together. `solve` is told whether to search exactly."""
    given = list(sentence.constraints)
    kept = _narrow(given, lambda some: solve(some, False))
    # The quick search may have failed on constraints that are only hard.
    if kept != given and solve(kept, True):
        kept = _narrow(given, lambda some: solve(some, False) or solve(some, True))
    joined = "together " * (len(kept) > 1)
    return _error(sentence, kept, f"has no valid tree, of those the model knows, {joined}with {{}}")


def _narrow(
    kept: list[Constraint], solvable: Callable[[Sequence[Constraint]], object]
) -> list[Constraint]:
    """Leave out ever shorter runs of constraints, for as long as the rest still fail."""
    size = len(kept)
    while size := size // 2:
        for start in reversed(range(0, len(kept), size)):
            rest = kept[:start] + kept[start + size :]
            if rest and not solvable(rest):
                kept = rest
    return kept


def _error(sentence: Sentence, constraints: Sequence[Constraint], template: str) -> ConstraintError:
    named = " and ".join(f"[{constraint.describe(sentence.text)}]" for constraint in constraints)
    message = f"sentence {sentence.number} " + template.replace("{}", named, 1)
    error = ConstraintError(message, line=sentence.line)
    error.constraints = tuple(constraints)
    return error
