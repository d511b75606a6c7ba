"""Short notations for the converter's tests: UD going in, and CGEL coming out."""

import re

from cgelparser.convert.ud import convert_ud
from cgelparser.formats.ud import Sentence, Token

_TOKEN = re.compile(r"(~?)(.+?)(?:=(\S+?))?/([A-Z$.,]+)/([a-z:]+)>(\d+)(?:@(\w+))?((?:\+\S+)?)")
_UPOS = {
    "NNP": "PROPN",
    "NN": "NOUN",
    "VB": "VERB",
    "MD": "AUX",
    "JJ": "ADJ",
    "RP": "ADP",
    "RB": "ADV",
    "WRB": "ADV",
    "IN": "ADP",
    "DT": "DET",
    "PDT": "DET",
    "WDT": "PRON",
    "WP": "PRON",
    "PRP": "PRON",
    "EX": "PRON",
    "CD": "NUM",
    "CC": "CCONJ",
    "TO": "PART",
    "POS": "PART",
    "UH": "INTJ",
    "$": "SYM",
    ".": "PUNCT",
}
_LEMMAS = {
    **dict.fromkeys(["is", "are", "was", "were", "been"], "be"),
    **dict.fromkeys(["has", "had"], "have"),
    **dict.fromkeys(["does", "did"], "do"),
}


def sentence(notation):
    """Each token is `form=lemma/TAG/relation>head`, where the lemma is optional.

    `~` before it means no space before it, `@Comp` after it is a hint, and `+obj>3` is an
    enhanced dependency.
    """
    tokens = []
    for number, item in enumerate(notation.split(), 1):
        glued, form, lemma, tag, relation, head, hint, link = _TOKEN.fullmatch(item).groups()
        upos = next(upos for prefix, upos in _UPOS.items() if tag.startswith(prefix))
        upos = "AUX" if relation.startswith(("aux", "cop")) else upos
        lemma = lemma or _LEMMAS.get(form.lower(), form if upos == "PROPN" else form.lower())
        token = Token(number, form, lemma, upos, tag, head=int(head), deprel=relation)
        if hint:
            token.misc["CgelFunction"] = hint
        if link:
            token.deps = [tuple(reversed(link[1:].split(">")))]
        if glued:
            tokens[-1].misc["SpaceAfter"] = "No"
        tokens.append(token)
    return Sentence(tokens)


def conllu(notation):
    """The same sentence as the lines of a file."""
    rows = (
        [t.id, t.form, t.lemma, t.upos, t.xpos, "_", t.head, t.deprel, "_", "_"]
        for t in sentence(notation).tokens
    )
    return "".join("\t".join(map(str, row)) + "\n" for row in rows) + "\n"


def converted(notation):
    return outline(convert_ud(sentence(notation)).root)


def outline(node):
    """A tree on a line. `Head:` is left out, as is all that is inside a one-word phrase."""
    label = "" if node.function in ("", "Head") else f"{node.function}:"
    if node.is_gap:
        return f"{label}_{node.variable}"
    if node.is_word and not node.variable:
        return f"{label}{node.text}"
    label += node.category + (f".{node.variable}" if node.variable else "")
    below = list(node.walk())[1:]
    if len(node.leaves()) == 1 and all(n.function == "Head" and not n.variable for n in below):
        return f"{label}={node.leaves()[0].text}"
    return f"{label}({' '.join(outline(child) for child in node.children)})"
