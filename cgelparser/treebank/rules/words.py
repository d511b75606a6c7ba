"""Labels, words and tags."""

import re

from cgelparser.treebank.labels import (
    CATEGORIES,
    FIXED_LEXEMES,
    FUNCTIONS,
    LEXICAL,
    NON_LEXICAL,
    VERB_TAGS,
    is_nonce,
    is_numeral,
)
from cgelparser.treebank.rules.base import Parents, either, place_rule, rule, suggestion
from cgelparser.treebank.tree import Node

_SPELLED_OUT = re.compile("subject|object|modifier|determiner", re.IGNORECASE)
_TAGGED = {
    **dict.fromkeys(VERB_TAGS, ("V", "V_aux")),
    "MD": ("V_aux",),
    "LS": ("N",),
    "CD": ("N", "D"),
}


@rule("category-name", lambda category: category not in CATEGORIES)
def category_name(node: Node, parents: Parents) -> str | None:
    """A category is a known one, or joins phrasal ones: *gave [Kim a pen]* as `NP+NP`."""
    if not is_nonce(node.category):
        return f"has an unknown category; {suggestion(node.category, CATEGORIES)}"
    for part in node.category.split("+"):
        if part not in NON_LEXICAL:
            return f"joins '{part}', which is not a phrase; {suggestion(part, NON_LEXICAL)}"
    return None


@place_rule("function-name", functions=lambda function: function not in FUNCTIONS)
def function_name(node: Node, parents: Parents) -> str | None:
    """A function is a known one, or nonce with short parts: `Obj+Mod`, not `Object+Mod`."""
    if not is_nonce(node.function):
        return f"has the unknown function '{node.function}'; {suggestion(node.function, FUNCTIONS)}"
    if match := _SPELLED_OUT.search(node.function):
        return f"has '{match[0]}' in its function; {suggestion(match[0], FUNCTIONS)}"
    return None


@rule("node-content", lambda category: category in CATEGORIES or is_nonce(category))
def node_content(node: Node, parents: Parents) -> str | None:
    """A phrase has children, a lexical node a word or flat parts (*Kim Lee*), a gap nothing."""
    if node.is_gap:
        return "cannot have a word or children" if node.is_word or node.children else None
    if node.children and node.is_word:
        return "has both a word and children; put the word on a child"
    if node.category in LEXICAL:
        if not node.is_word and not any(child.function == "Flat" for child in node.children):
            return "has no word; give it :t, :correct or Flat children"
    elif not node.children:
        return "has no children; a word needs a lexical category, and a phrase needs a child"
    return None


@rule("fixed-lexeme")
def fixed_lexeme(node: Node, parents: Parents) -> str | None:
    """Only listed words contain a space: *a few*, *as if*."""
    if node.text is None or " " not in node.text:
        return None
    category = FIXED_LEXEMES.get(node.text)
    if category is None:
        return "has a space but is not a fixed lexeme; give each word its own node"
    return None if category == node.category else f"is a fixed lexeme of category {category}"


@rule("xpos")
def xpos(node: Node, parents: Parents) -> str | None:
    """Verbs (*ate*, `VBD`), numerals (*six*, `CD`) and list markers alone have a tag."""
    tag, category = node.xpos, node.category
    if tag is None:
        if category in ("V", "V_aux"):
            return f"needs an :xpos: {either(_tags_of(category))}"
        if category in ("N", "D") and _is_numeral(node):
            return 'is a numeral, so it needs :xpos "CD"'
    elif tag not in _TAGGED:
        tags = _tags_of(category)
        advice = suggestion(tag, tags) if "VB" in tags else "only verbs, CD and LS are tagged"
        return f"has the unknown :xpos '{tag}'; {advice}"
    elif category not in _TAGGED[tag]:
        return f'cannot have :xpos "{tag}", which is for {either(_TAGGED[tag])}'
    elif tag == "CD" and not _is_numeral(node):
        return 'does not count as a numeral, so it cannot have :xpos "CD"'
    return None


def _tags_of(category: str) -> list[str]:
    return sorted(tag for tag, categories in _TAGGED.items() if category in categories)


def _is_numeral(node: Node) -> bool:
    word = node.correct or node.text
    return word is not None and is_numeral(word, node.lemma)
