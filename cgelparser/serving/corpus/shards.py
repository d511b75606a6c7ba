"""A file's sentences in runs of a fixed length, and the parsing of one such run."""

import hashlib
import json
import threading
from collections.abc import Iterable, Iterator
from dataclasses import astuple, replace
from pathlib import Path
from typing import NamedTuple

from cgelparser.formats.registry import write
from cgelparser.formats.sentences import Sentence
from cgelparser.serving.corpus.job import Job
from cgelparser.serving.corpus.ledger import Refusal, ShardId
from cgelparser.treebank.errors import CgelError, UsageError
from cgelparser.treebank.writer import format_node

_loaded = threading.local()


class Shard(NamedTuple):
    id: ShardId
    file: Path
    sentences: list[Sentence]
    key: str
    size: int
    """Its share of the file's bytes, roughly."""


class Parsed(NamedTuple):
    data: bytes
    errors: list[Refusal]


def batches(sentences: Iterable[Sentence], size: int) -> Iterator[list[Sentence]]:
    """An error comes after the sentences before it."""
    batch: list[Sentence] = []
    failure = None
    try:
        for sentence in sentences:
            batch.append(sentence)
            if len(batch) == size:
                yield batch
                batch = []
    except CgelError as error:
        failure = error
    if batch:
        yield batch
    if failure:
        raise failure


def identified(sentence: Sentence, source: str) -> Sentence:
    """A number alone would be the `sent_id` of a sentence in every file."""
    sent_id = f"{'_'.join(source.split())}-{sentence.number}"
    return replace(sentence, headers={"sent_id": sent_id, **sentence.headers})


def key_of(sentences: Iterable[Sentence], fingerprint: str) -> str:
    digest = hashlib.sha256(fingerprint.encode())
    for s in sentences:
        words = [format_node(word) for word in s.words or ()]
        fields = (s.text, s.start, s.number, s.line, dict(s.headers), s.tokens, words)
        digest.update(repr(s.annotation and s.annotation.fragments).encode())
        digest.update(json.dumps([*fields, [astuple(c) for c in s.constraints]]).encode())
    return digest.hexdigest()


def parse_shard(job: Job, fingerprint: str, sentences: list[Sentence]) -> Parsed:
    """The task of a worker, each thread of which keeps the model that it loaded last."""
    if getattr(_loaded, "of", None) != (job, fingerprint):
        if job.fingerprint() != fingerprint:
            raise UsageError(
                f"a worker's cgelparser, or its model {job.model!r}, differs from this machine's; "
                "install the same on both"
            )
        _loaded.parser, _loaded.of = job.load(), (job, fingerprint)
    errors: list[CgelError] = []
    text = "".join(write(job.trees(_loaded.parser, sentences, errors.append), job.format))
    return Parsed(text.encode(), [(error.line, error.message) for error in errors])
