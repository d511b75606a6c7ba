"""From UD's tokens to CGEL's words, with punctuation as a feature of a word."""

import re
from itertools import groupby

from cgelparser.convert import spelling
from cgelparser.convert.lexicon import WH_WORDS
from cgelparser.convert.units import ConversionError, Unit
from cgelparser.formats.ud import Sentence, Token
from cgelparser.treebank.tree import Node

_HINTS = ("Comp", "Mod", "PredComp", "Supplement")
_CURRENCY = re.compile(r"\$+")
_NEGATIONS = ("n't", "n’t", "nt", "n`t")
_FIXED_PREPOSITIONS = {
    *(("as", second) for second in ("to", "for", "from", "per", "of", "if")),
    ("in", "case"),
    ("in", "order"),
}
_SET_OFF = ("parataxis", "appos", "list")
_WH_TAGS = ("WDT", "WP", "WP$", "WRB")


def read_units(sentence: Sentence) -> Unit:
    """A wordless top unit, whose one dependent is the root of the sentence."""
    return _Words(sentence).units()


class _Words:
    """Groups the tokens of one sentence. Each group is a run of tokens that is one word."""

    def __init__(self, sentence: Sentence) -> None:
        self.tokens = sentence.tokens
        self.spaces = dict(enumerate(_spaces(sentence), 1))
        self.depths = _depths(self.tokens)
        self.spaced: set[int] = set()
        """The first tokens of lexemes that are written with spaces."""

    def units(self) -> Unit:
        groups = self._spoken_order(self._groups())
        top = Unit(-1)
        units: dict[int, Unit] = {0: top}
        heads: list[tuple[Unit, Token]] = []
        marks: list[list[str]] = [[]]
        hyphens: set[int] = set()
        for group in groups:
            if len(group) == 1 and _is_punctuation(group[0]):
                if self._is_hyphen(group[0]):
                    hyphens.add(len(heads))
                self._add_marks(marks[-1], group[0])
                continue
            head = min(group, key=lambda token: self.depths[token.id])
            unit = self._unit(group, head, len(heads))
            units.update((token.id, unit) for token in group)
            heads.append((unit, head))
            marks.append([])
        if not heads:
            return _marks_alone(top, self.tokens)
        for unit, token in heads:
            unit.attach(self._governor(token, units))
            links = ((units.get(int(h)), r) for h, r in token.deps if h.isdecimal() and h != "0")
            unit.enhanced = [(head, relation) for head, relation in links if head is not None]
        for stray in top.dependents[1:]:
            stray.attach(top.dependents[0], "parataxis")
        top.dependents[0].relation = "root"
        _punctuate([unit for unit, _ in heads], marks, hyphens)
        return top

    def _governor(self, token: Token, units: dict[int, Unit]) -> Unit:
        head = token.head or 0
        while head not in units:
            head = self.tokens[head - 1].head or 0
        return units[head]

    def _is_hyphen(self, token: Token) -> bool:
        return token.form == "-" and not (self.spaces[token.id] or self.spaces.get(token.id - 1))

    def _add_marks(self, marks: list[str], token: Token) -> None:
        runs = ["".join(run) for _, run in groupby("".join(token.form.split()))]
        touches = marks and not self.spaces.get(token.id - 1, True)
        if touches and runs[0][0] in ".!?-*" and marks[-1][0] == runs[0][0]:
            marks[-1] += runs.pop(0)
        marks.extend(runs)

    def _groups(self) -> list[list[Token]]:
        groups: list[list[Token]] = []
        index = 0
        while index < len(self.tokens):
            size = self._fixed_lexeme(index)
            if size:
                self.spaced.add(index + 1)
            group = self.tokens[index : index + (size or self._hyphenated(index))]
            if groups and self._is_bound(group[0], groups[-1]):
                groups[-1] += group
            else:
                groups.append(group)
            index += len(group)
        return groups

    def _is_bound(self, token: Token, host: list[Token]) -> bool:
        """*n't*, genitive *'s*, the *not* of *cannot*, and the rest of a word split by mistake."""
        form, last = token.form.lower(), host[-1]
        if token.xpos == "POS" or (token.upos == "PART" and token.deprel == "case"):
            if _is_punctuation(last) and len(host) == 1:
                raise ConversionError("genitive after punctuation")
            return True
        if _is_punctuation(last):
            return False
        if form in _NEGATIONS and token.upos in ("PART", "ADV"):
            return last.upos in ("AUX", "VERB")
        if form == "not" and last.form.lower() == "can":
            return not self.spaces[last.id]
        return token.deprel == "goeswith" and any(token.head == part.id for part in host)

    def _fixed_lexeme(self, index: int) -> int:
        """How many tokens from here make a lexeme such as *a few* or *in order*, if any do."""
        run = self.tokens[index : index + 3]
        forms = tuple(token.form.lower() for token in run)
        if len(run) < 2:
            return 0
        first, second = run[:2]
        if second.xpos == "TO" and second.upos == "PART":
            return 0
        if forms == ("whether", "or", "not") or (
            forms == ("so", "long", "as") and run[2].deprel in ("mark", "fixed")
        ):
            return 3
        linked = second.head == first.id or first.head in (second.id, second.head)
        match forms[:2]:
            case pair if pair in _FIXED_PREPOSITIONS:
                is_fixed = second.deprel == "fixed" or (
                    pair[0] == "as" and pair[1] in ("if", "per", "of")
                )
                is_fixed = is_fixed and linked and forms[2:] != ("of",)
            case ("no", "one"):
                is_fixed = first.head == second.id and not any(t.xpos == "POS" for t in run)
            case ("a", "few") | ("many", "a"):
                is_fixed = linked
            case ("a", "little"):
                is_fixed = first.head == second.id or (linked and self._modifies_mass(second))
            case ("other", "than"):
                is_fixed = second.deprel == "fixed"
            case ("us" | "you" | "them", "all" | "both"):
                is_fixed = second.head == first.id
            case _:
                is_fixed = False
        return 2 if is_fixed else 0

    def _modifies_mass(self, token: Token) -> bool:
        """*A little time* has a determinative, and *a little dog* an adjective."""
        mass = "time money help research water extra luck effort work food love patience attention"
        head = self.tokens[(token.head or 1) - 1]
        return head.upos in ("ADJ", "ADV") or head.form.lower() in mass.split()

    def _hyphenated(self, index: int) -> int:
        """How many tokens from here make one word: three for *test-drive*, and mostly one."""
        if [token.form.lower() for token in self.tokens[index : index + 3]] == ["and", "/", "or"]:
            return 3
        end = index
        while (
            end + 2 < len(self.tokens)
            and self.tokens[end + 1].form in ("-", "/")
            and self.tokens[end + 1].deprel == "punct"
            and not (self.spaces[end + 1] or self.spaces[end + 2])
            and not (_is_punctuation(self.tokens[end]) or _is_punctuation(self.tokens[end + 2]))
        ):
            end += 2
        pieces = self.tokens[index : end + 1 : 2]
        inside = {token.id for token in self.tokens[index : end + 1]}
        outward = {token.head for token in pieces if token.head not in inside}
        if len(outward) > 1 or (len(pieces) == 2 and _is_syntactic(*pieces)):
            return 1
        if any(token.deprel in ("conj", "parataxis") and token.head in inside for token in pieces):
            return 1 if len(pieces) == 2 else end + 1 - index
        return end + 1 - index

    def _spoken_order(self, groups: list[list[Token]]) -> list[list[Token]]:
        """*$300* is *300 $*."""
        ordered = list(groups)
        for index, group in enumerate(groups):
            if not _CURRENCY.fullmatch(group[0].form):
                continue
            end = index
            while end + 1 < len(groups) and self._is_amount(groups[end + 1][0], group[0]):
                end += 1
            ordered[index : end + 1] = [*groups[index + 1 : end + 1], group]
        return ordered

    def _is_amount(self, token: Token, sign: Token) -> bool:
        head = self.tokens[(token.head or token.id) - 1]
        return token.upos == "NUM" and (
            token.head == sign.id or (token.deprel == "compound" and head.head == sign.id)
        )

    def _unit(self, group: list[Token], head: Token, position: int) -> Unit:
        forms = ["".join(spelling.dictionary_form(t, position == 0).split()) for t in group]
        lemmas = [spelling.token_lemma(t, form) for t, form in zip(group, forms, strict=True)]
        upos, xpos = head.upos, head.xpos
        if group[0].id in self.spaced:
            forms = [form.lower() for form in forms]
            own = [form for token, form in zip(group, forms, strict=True) if token.xpos != "POS"]
            lemma = word = " ".join(own)
            text = lemma + "".join(forms[len(own) :])
        elif "-" in forms[1:-1] or "/" in forms[1:-1]:
            text = "".join(forms)
            last = max(i for i, token in enumerate(group) if token.xpos != "POS")
            word = "".join(forms[: last + 1]).lower()
            upos, xpos = _compound_tags(group[: last + 1], head)
            inflects = upos in ("NOUN", "VERB") and head is group[last]
            lemma = "".join(forms[:last]) + (lemmas[last] if inflects else forms[last])
        else:
            text, lemma = "".join(forms), lemmas[0]
            word = _corrected(group[0], forms[0]).lower()
            upos, xpos = group[0].upos, group[0].xpos
        leaf = Node("", text=text, lemma=None if lemma == text else lemma)
        leaf.parts = spelling.parts(forms)
        hint = head.misc.get("CgelFunction", "")
        unit = Unit(position, word=word, lemma=lemma.lower(), upos=upos, xpos=xpos, leaf=leaf)
        if word == "and/or":
            head = group[0]
        unit.relation, unit.hint = head.deprel, hint if hint in _HINTS else ""
        depth = head.misc.get("CgelDepth", "")
        unit.depth = int(depth) if re.fullmatch("[0-9]{1,4}", depth) else None
        unit.wh = word not in ("whether", "if") and (
            xpos in _WH_TAGS or head.feats.get("PronType") in ("Int", "Rel")
        )
        unit.wh = unit.wh or (word in WH_WORDS and upos != "PROPN")
        if upos in ("VERB", "AUX") and not xpos.startswith(("VB", "MD")):
            unit.xpos = _verb_tag(head)
        return unit


def _corrected(token: Token, form: str) -> str:
    """A correction that supplies a missing word, such as *the United*, is no spelling."""
    correct = token.misc.get("CorrectForm", form)
    return form if " " in correct else correct


def _spaces(sentence: Sentence) -> list[bool]:
    """Whether white space follows each token: by the text, as some files have no `SpaceAfter`."""
    text, end, spaces = sentence.text, 0, []
    for token in sentence.tokens:
        if not text.startswith(token.form, end):
            return sentence.spaces()
        start = end = end + len(token.form)
        while text[end : end + 1].isspace():
            end += 1
        spaces.append(end > start or end == len(text))
    return spaces


def _depths(tokens: list[Token]) -> dict[int, int]:
    if any(token.head is None for token in tokens):
        raise ConversionError("not parsed", "a word has no head")
    depths = {0: 0}
    for token in tokens:
        path: list[int] = []
        current = token.id
        while current not in depths:
            if len(path) > len(tokens):
                raise ConversionError("not a tree", "the heads make a cycle")
            path.append(current)
            current = tokens[current - 1].head or 0
        for step, number in enumerate(reversed(path), 1):
            depths[number] = depths[current] + step
    return depths


def _is_punctuation(token: Token) -> bool:
    is_marked = token.deprel == "punct" or token.upos == "PUNCT"
    return is_marked and not any(character.isalnum() for character in token.form)


def _is_syntactic(first: Token, second: Token) -> bool:
    """*Well-reasoned*, *real-world* and *1990-95* are phrases of two words."""
    if first.upos == second.upos == "NUM":
        return second.deprel == "nmod"
    if first.head != second.id:
        return False
    if first.deprel == "advmod" and second.upos in ("VERB", "ADJ"):
        return first.form.lower().endswith(("ly", "well"))
    attributive = second.upos == "NOUN" and second.deprel in ("compound", "amod")
    return attributive and first.deprel in ("amod", "nummod") and first.xpos != "AFX"


def _compound_tags(group: list[Token], head: Token) -> tuple[str, str]:
    """*Snowed-in* and *data-driven* are adjectives: there is no verb *to data-drive*."""
    if head.upos == "VERB" and head.deprel in ("amod", "compound"):
        return "ADJ", "JJ"
    if head.upos == "VERB" and head.xpos == "VBN" and group[0].upos in ("NOUN", "PROPN", "ADJ"):
        return "ADJ", "JJ"
    if head.upos in ("ADP", "PART"):
        return "ADJ", "JJ"
    return head.upos, head.xpos


def _verb_tag(token: Token) -> str:
    """A Penn tag from the features, for a parser that gives none."""
    form, tense = token.feats.get("VerbForm"), token.feats.get("Tense")
    if form == "Ger" or (form == "Part" and tense == "Pres"):
        return "VBG"
    if form == "Part":
        return "VBN"
    if form == "Fin" and token.upos == "AUX" and token.lemma not in ("be", "have", "do"):
        return "MD"
    if tense == "Pres":
        third = token.feats.get("Person") == "3" and token.feats.get("Number") == "Sing"
        return "VBZ" if third else "VBP"
    return "VBD" if tense == "Past" else "VB"


def _punctuate(units: list[Unit], marks: list[list[str]], hyphens: set[int]) -> None:
    """Marks follow the word before them, but for opening brackets and those that come first."""
    for index, run in enumerate(marks):
        opening = next((i for i, mark in enumerate(run) if mark[0] in "([{"), len(run))
        split = 0 if index == 0 else len(run) if index == len(units) else opening
        if index > 0 and (before := units[index - 1]).leaf:
            before.leaf.after, before.pause_after = tuple(run[:split]), "".join(run)
        if index < len(units) and (after := units[index]).leaf:
            after.leaf.before, after.pause_before = tuple(run[split:]), "".join(run)
        # The hyphen of *well-reasoned* joins, and does not set off.
        if 0 < index < len(units) and index in hyphens and units[index].base not in _SET_OFF:
            units[index - 1].pause_after = units[index].pause_before = ""


def _marks_alone(top: Unit, tokens: list[Token]) -> Unit:
    """A sentence of punctuation alone has the marks as its word."""
    text = "".join("".join(token.form.split()) for token in tokens)
    Unit(0, word=text, upos="SYM", leaf=Node("", text=text)).attach(top, "root")
    return top
