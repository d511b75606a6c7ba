"""Short ways to state what becomes of a Penn tree."""

from cgelparser.convert.penn import convert_penn
from cgelparser.convert.penn.sentence import to_sentence
from cgelparser.formats.penn import parse_penn


def penn(brackets):
    [tree] = parse_penn(brackets.splitlines())
    return tree


def sentence(brackets):
    return to_sentence(penn(brackets))


def token(brackets, form):
    [found] = [each for each in sentence(brackets).tokens if each.form == form]
    return found


def arcs(brackets):
    """Each basic dependency, as `word:relation:head`."""
    tokens = sentence(brackets).tokens
    forms = ["", *(each.form for each in tokens)]
    return {f"{each.form}:{each.deprel}:{forms[each.head]}" for each in tokens}


def converted(brackets):
    return convert_penn(penn(brackets))


def _words(node):
    return " ".join(word.text for word in node.words())


def gaps(brackets):
    """The function of each gap, with the function and the words of its antecedent."""
    pairs = converted(brackets).antecedents().items()
    return [(gap.function, filler.function, _words(filler)) for gap, filler in pairs]


def phrases(brackets):
    """Each node, as `Function:Category words`."""
    nodes = converted(brackets).root.walk()
    return {f"{node.function}:{node.category} {_words(node)}" for node in nodes}
