"""Put each displaced phrase back at its trace, where UD would attach it.

The words keep their order in the text, so the phrase builder finds the phrase out of place, and
leaves a gap for it.
"""

from collections import defaultdict

from cgelparser.convert.penn.phrases import ADVERBIAL, EMPTY, VERBS, Phrase, silent

_DISPLACED = ("*T*", "*ICH*", "*RNR*")


def resolve_traces(root: Phrase) -> None:
    """Move the fillers to their traces, then drop every other empty element."""
    parents = {child: phrase for phrase in root.walk() for child in phrase.children}
    fillers = {p.index: p for p in root.walk() if p.index and p.category != EMPTY}
    traces: dict[str, list[Phrase]] = defaultdict(list)
    for phrase in list(root.walk()):
        if phrase.category in ("SBAR", "SBARQ"):
            phrase.operator = phrase.tagged("WH")
        if phrase.trace in _DISPLACED:
            traces[phrase.index].append(phrase)
        elif phrase.trace == "*EXP*" and phrase.index in fillers:
            _extrapose(phrase, fillers[phrase.index], parents)
        elif phrase.trace == "*?*":
            _mark_ellipsis(phrase, parents)
    for index, found in traces.items():
        filler = fillers.get(index)
        # A quotation may contain its own trace: *Prices, he said, will fall*.
        if filler and (outside := [t for t in found if filler not in _ancestors(t, parents)]):
            _lower(filler, outside, parents)
    _prune(root)


def _ancestors(phrase: Phrase, parents: dict[Phrase, Phrase]) -> list[Phrase]:
    found = []
    while phrase in parents:
        found.append(phrase := parents[phrase])
    return found


def _lower(filler: Phrase, traces: list[Phrase], parents: dict[Phrase, Phrase]) -> None:
    """*What did Kim buy and Pat eat?* The nearest trace gets the filler, the rest stand-ins."""
    home, site = parents[filler], parents[traces[0]]
    if traces[0].trace == "*RNR*":
        if home.category in ("VP", "S") and filler.category != "VP":
            _share(filler, traces, parents)
            return
        traces.reverse()
    home.children.remove(filler)
    is_argument = site.category == "NP" and not (
        site.tags & ADVERBIAL or "PRD" in site.tags | parents.get(site, site).tags
    )
    if filler.text == "that" and home.operator is filler and not is_argument:
        # *the day that we met*: no pronoun, but a subordinator beside a silent operator.
        home.children.insert(0, Phrase("IN", word=filler.words()[0]))
        home.children[0].retag("IN")
        filler.children = []
    if "WH" in filler.tags and not filler.words():
        filler.children = [silent(filler.category)]
    for trace in traces:
        site = parents[trace]
        content = filler if trace is traces[0] else silent(filler.category, filler)
        site.children[site.children.index(trace)] = content
        parents[content] = site
        site.tags |= filler.tags & {"TPC", "PRD"}
        if len(site.children) == 1 and trace.trace != "*T*":
            site.category = filler.category
            site.tags |= filler.tags


def _share(filler: Phrase, traces: list[Phrase], parents: dict[Phrase, Phrase]) -> None:
    """*Applied for, and got, a job*: UD hangs the shared phrase on the first coordinate."""
    for trace in traces:
        site = parents[trace]
        site.children[site.children.index(trace)] = silent(filler.category, filler)
        filler.tags |= site.tags | {"SHARED"}


def _extrapose(trace: Phrase, clause: Phrase, parents: dict[Phrase, Phrase]) -> None:
    """*It is hard to say*: `it` is an expletive, and the clause has its function."""
    ancestors = _ancestors(trace, parents)
    if len(ancestors) > 1 and ancestors[1].text == "it":
        ancestors[1].tags.add("EXPLETIVE")
        clause.tags.add("EXTRAPOSED")


def _mark_ellipsis(trace: Phrase, parents: dict[Phrase, Phrase]) -> None:
    """*Kim did*: the verb before a missing VP is an auxiliary."""
    ancestors = _ancestors(trace, parents)
    if len(ancestors) > 1 and ancestors[0].category == "VP":
        verb = ancestors[1].child(*VERBS)
        if verb and verb.word and verb.lemma in ("be", "have", "do"):
            verb.word.upos = "AUX"
        if not ancestors[0].child(*VERBS):
            # Its adjuncts pass to the auxiliary: *she would [if he called]*.
            ancestors[0].tags.add("ELIDED")


def _prune(root: Phrase) -> None:
    for phrase in reversed(list(root.walk())):
        kept = [c.children if "ELIDED" in c.tags else [c] for c in phrase.children]
        phrase.children = [child for run in kept for child in run if child.children or child.word]
