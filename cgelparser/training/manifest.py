"""The public corpora: their files at pinned commits, their licences, and who made them."""

import csv
from collections.abc import Collection
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from cgelparser.treebank.errors import UsageError


class Corpus(NamedTuple):
    title: str
    licence: str
    credit: str

    def notice(self) -> str:
        return f"{self.title}\n  Licence: {self.licence}\n  Credit: {self.credit}"


CORPORA = {
    "cgelbank": Corpus(
        "CGELBank",
        "CC BY 4.0",
        "trees by Brett Reynolds and Nathan Schneider; cite Reynolds, Arora and Schneider (2023)",
    ),
    "ud-ewt": Corpus(
        "Universal Dependencies English Web Treebank",
        "CC BY-SA 4.0",
        "Silveira et al. (2014), on the treebank of Bies et al. (2012)",
    ),
    "gum": Corpus(
        "GUM, in the six genres that allow commercial use",
        "CC BY 4.0 for the annotations; each text is CC BY or CC BY-SA",
        "Zeldes (2017), and the annotators whom LICENSE.txt names in github.com/amir-zeldes/gum",
    ),
    "masc": Corpus(
        "MASC, its Penn Treebank layer",
        "no restriction on its distribution, according to anc.org",
        "Ide et al. (2008)",
    ),
}


class Entry(NamedTuple):
    """One file of a corpus."""

    corpus: str
    role: str
    repository: str
    commit: str
    path: str
    size: int
    sha256: str


@cache
def entries() -> tuple[Entry, ...]:
    """The rows of `manifest.tsv`, in order."""
    lines = files(__package__).joinpath("manifest.tsv").read_text("utf-8").splitlines()
    return tuple(
        Entry(corpus, role, repository, commit, path, int(size), sha256)
        for corpus, role, repository, commit, path, size, sha256 in csv.reader(
            lines[1:], delimiter="\t"
        )
    )


def select(
    corpora: Collection[str] = (), roles: Collection[str] = (), suffix: str = ""
) -> list[Entry]:
    """The files of some corpora and roles. Naming none means all.

    >>> [entry.path for entry in select(["ud-ewt"], ["silver-dev"])]
    ['en_ewt-ud-dev.conllu']
    """
    chosen = list(entries())
    for field, wanted in (("corpus", corpora), ("role", roles)):
        known = list(dict.fromkeys(getattr(entry, field) for entry in chosen))
        if unknown := [name for name in wanted if name not in known]:
            raise UsageError(f"there is no {field} {unknown[0]!r}: choose from {', '.join(known)}")
        chosen = [entry for entry in chosen if not wanted or getattr(entry, field) in wanted]
    chosen = [entry for entry in chosen if entry.path.endswith(suffix)]
    if not chosen:
        raise UsageError(f"no file of that corpus and role ends in {suffix!r}")
    return chosen
