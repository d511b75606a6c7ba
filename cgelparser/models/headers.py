"""The header lines of a parsed tree."""

from cgelparser.formats.sentences import Sentence
from cgelparser.models.atoms import unwrap
from cgelparser.models.decoder import Repair
from cgelparser.models.demands import unmet_header
from cgelparser.treebank.tree import Node, Tree

# These describe one parse, so they are not carried over from an input tree.
_OWN_HEADERS = (
    *("sent", "repair", "tokens", "word_tokens", "unmet"),
    *("confidence", "entropy", "node_confidence", "rank", "probability"),
)


def headed_tree(root: Node, sentence: Sentence, repair: Repair | None) -> Tree:
    tree = Tree(root)
    kept = {key: value for key, value in sentence.headers.items() if key not in _OWN_HEADERS}
    text = unwrap(sentence.text)
    tree.headers = {"sent_id": str(sentence.number), **kept, "text": text, "sent": tree.sent}
    if sentence.tokens:
        tree.headers["tokens"] = " ".join("_".join(t.form.split()) for t in sentence.tokens)
        tree.headers["word_tokens"] = " ".join(_tokens_of(w, sentence) for w in tree.root.words())
    if repair:
        tree.headers["repair"] = repair.value
    tree.headers |= unmet_header(root, sentence)
    return tree


def _tokens_of(word: Node, sentence: Sentence) -> str:
    """The numbers, from 1, of the input tokens that a word overlaps: `3`, or `3-4`."""
    start, end = (offset - sentence.start for offset in word.span or (0, 0))
    tokens = enumerate(sentence.tokens or (), 1)
    numbers = [number for number, token in tokens if token.start < end and start < token.end]
    return "-".join(map(str, sorted({*numbers[:1], *numbers[-1:]}))) or "_"
