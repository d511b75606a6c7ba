"""Bracket what Penn leaves flat: names, numbers, dates, hyphenated words and fixed expressions."""

from itertools import groupby, pairwise

from cgelparser.convert.lexicon import MONTHS
from cgelparser.convert.penn.lemmas import entries
from cgelparser.convert.penn.names import TITLES, bare, is_adjective, is_personal
from cgelparser.convert.penn.phrases import ADJECTIVES, ADVERBS, NOUNS, Phrase

NOMINALS = ("NP", "NML", "NX", "NAC")

# UD English's fixed expressions, by the categories of the phrases that they may be found in.
_FIXED = {
    ("PP", "SBAR"): (
        "as opposed to, according to, as for, as of, as to, as if, because of, due to, in case, "
        "in order, instead of, prior to, rather than, so as, so that, such as, whether or not"
    ),
    ("QP",): "as many as, as much as, fewer than, less than, more than, up to",
    ("ADVP", "ADJP"): "as well, kind of, sort of, of course",
    ("PP",): "of course",
    ("NP",): "each other, one another",
}
_EXPRESSIONS = [(places, text.split()) for places, ts in _FIXED.items() for text in ts.split(", ")]
_GRADABLE_DETERMINERS = ("another", "all", "any", "every", "no")
_DEGREES = ("very", "so", "too", "how", "as", "more", "less")
_MULTIPLIERS = ("hundred", "thousand", "million", "billion", "trillion", "dozen")


def bracket_fixed(phrase: Phrase) -> None:
    """*because of*, *more than*, *as well as*: the first word is the head."""
    if any(child.relation == "fixed" for child in phrase.children):
        return
    if phrase.category == "CONJP" and phrase.text.split()[0] not in ("not", "but", "and"):
        _chain([child for child in phrase.content if child.word], "fixed")
    if phrase.category == "PP" and (inner := phrase.content[-1:]) and inner[0].category == "PP":
        _flatten_preposition(phrase, inner[0])
    for places, words in _EXPRESSIONS:
        if phrase.category not in places:
            continue
        texts = [child.text if child.word else "" for child in phrase.children]
        for at in range(len(texts)):
            if texts[at : at + len(words)] == words:
                category = {"PP": "IN", "SBAR": "IN", "NP": "PRP"}.get(phrase.category, "RB")
                _chain(phrase.group(at, at + len(words), category).children, "fixed")
                break


def _flatten_preposition(phrase: Phrase, inner: Phrase) -> None:
    """*(PP according (PP to Kim))*."""
    words = [child.text for child in phrase.content[-2:-1] + inner.children[:1]]
    if any(words == expression for _, expression in _EXPRESSIONS):
        at = phrase.children.index(inner)
        phrase.children[at : at + 1] = inner.children


def _chain(parts: list[Phrase], relation: str) -> None:
    for part in parts:
        part.relation = relation if part is not parts[0] else "head"


def bracket_hyphens(phrase: Phrase) -> None:
    """*a long - term plan*: the joined words are one modifier."""
    at = 1
    while phrase.category in ("NP", "NML", "ADJP") and at < len(phrase.children) - 1:
        left, mark, right = phrase.children[at - 1 : at + 2]
        joined = mark.word is not None and mark.word.tag == "HYPH"
        if joined and left.word and right.word and len(phrase.content) > 2:
            phrase.group(at - 1, at + 2, "NML" if right.category in NOUNS else "ADJP")
        else:
            at += 1


def bracket_nominal(phrase: Phrase) -> None:
    """Apply each rule to the words of one phrase."""
    if phrase.category not in (*NOMINALS, "QP", "$") or any(c.relation for c in phrase.children):
        return
    _numbers(phrase)
    if phrase.category in ("QP", "$"):
        _range(phrase)
    else:
        _names(phrase)
        _numbered(phrase)
        _submodifiers(phrase)
    _differential(phrase)


def _runs(phrase: Phrase, *categories: str) -> list[list[Phrase]]:
    groups = groupby(phrase.children, lambda c: c.category in categories and c.word is not None)
    return [run for inside, group in groups if inside and len(run := list(group)) > 1]


def _group(phrase: Phrase, run: list[Phrase], category: str) -> Phrase:
    start = phrase.children.index(run[0])
    return phrase.group(start, start + len(run), category)


def _numbers(phrase: Phrase) -> None:
    """*two million*, *twenty seven*."""
    for run in _runs(phrase, "CD"):
        is_spelled = all(part.text.isalpha() for part in run)
        if phrase.category in ("QP", "$") or run[-1].text in _MULTIPLIERS or is_spelled:
            for part in _group(phrase, run, "CD").children:
                part.relation = "head" if part is run[-1] else "compound"


def _range(phrase: Phrase) -> None:
    """*7 to 10*, *tens of thousands*, *at least 5*."""
    texts = [child.text for child in phrase.children]
    for at, text in enumerate(texts[:-1]):
        if text == "at" and texts[at + 1] in ("least", "most"):
            phrase.group(at, at + 2, "ADVP")
            return
        if at and text in ("to", "of") and phrase.children[at - 1].category in ("CD", "$", *NOUNS):
            phrase.group(at + 1, len(texts), "QP")
            phrase.group(at, at + 2, "PP")
            return


def _names(phrase: Phrase) -> None:
    """*Dr. Ada Stone*, against *the Supreme Court*."""
    for run in _runs(phrase, "NNP"):
        titles = [at for at, part in enumerate(run[:-1]) if bare(part.text) in TITLES]
        start = titles[-1] + 1 if titles else 0
        forms = [word.form for part in run[start:] for word in part.words()]
        determined = phrase.child("DT") is not None
        if len(forms) > 1 and is_personal(forms, determined=determined and not titles):
            _chain(_group(phrase, run[start:], "NNP").children, "flat")
        elif len(forms) > 1 or (entries(forms[0].lower()) and determined):
            continue
        if titles:
            _group(phrase, run[:start], "NML").relation = "nmod:desc"
    for part, following in pairwise(phrase.children):
        in_name = part.category == "NNP" and following.category in ("NNP", "NNPS")
        if in_name and part.word and is_adjective(part.text):
            part.category, part.word.upos = "JJ", "ADJ"


def _numbered(phrase: Phrase) -> None:
    """*May 5*, *5 May*, *May 2004*, *chapter 7*."""
    children = phrase.children
    for left, right in pairwise(children[:]):
        if left not in children or right not in children:
            continue
        if left.category == "CD" and right.category == "NNP" and bare(right.text) in MONTHS:
            relations = ("head", "nmod:unmarked")
        elif left.category not in ("NN", "NNP", "NNS") or right.category != "CD":
            continue
        elif bare(left.text) not in MONTHS:
            relations = ("head", "flat")
        elif len(right.text) == 4 and right.text.isdigit():
            relations = ("head", "nmod:unmarked")
        else:
            relations = ("nmod:unmarked", "head")
        _group(phrase, [left, right], "NNP")
        left.relation, right.relation = relations


def _differential(phrase: Phrase) -> None:
    """*a little more*, *five more*: the amount modifies the comparative."""
    texts = [child.text for child in phrase.children]
    if len(texts) > 1 and texts[-1] in ("more", "less", "fewer") and "the" not in texts:
        if texts[-2] in ("little", "few", "lot", "bit") and texts[-3:-2] == ["a"]:
            phrase.group(len(texts) - 3, len(texts) - 1, "NP").relation = "obl:unmarked"
        elif phrase.children[-2].category in ("CD", "DT", "JJ"):
            phrase.children[-2].relation = "advmod"
        phrase.children[-1].relation = "head"


def bracket_amounts(phrase: Phrase) -> None:
    """*between $ 40 and $ 50*: each sign goes with its number."""
    signs = [child for child in phrase.children if child.category == "$" and child.word]
    for sign in signs if len(signs) > 1 else ():
        start = end = phrase.children.index(sign)
        while end + 1 < len(phrase.children) and phrase.children[end + 1].category == "CD":
            end += 1
        phrase.group(start, end + 1, "$")


def _submodifiers(phrase: Phrase) -> None:
    """*[about ten] days*, *[almost every] day*, *a [very old] dog*, where no bracket says so."""
    first = phrase.children[0]
    for left, right in pairwise(phrase.children[:-1]):
        if left not in phrase.children or left.category not in (*ADVERBS, "IN"):
            continue
        if left is first and (right.category == "CD" or right.text in _GRADABLE_DETERMINERS):
            _group(phrase, [left, right], "QP")
        elif right.category in (*ADJECTIVES, "VBN") and (
            left is not first or left.text in _DEGREES
        ):
            _group(phrase, [left, right], "ADJP")
