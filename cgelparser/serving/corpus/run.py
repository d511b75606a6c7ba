"""Parse a corpus into a folder of shards, doing only what an earlier run has not."""

from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain
from pathlib import Path

from cgelparser.formats.registry import FORMATS
from cgelparser.serving.corpus.job import Job
from cgelparser.serving.corpus.ledger import Ledger, Refusal, ShardId, open_ledger
from cgelparser.serving.corpus.progress import Progress
from cgelparser.serving.corpus.shards import Parsed, Shard, batches, identified, key_of, parse_shard
from cgelparser.serving.corpus.sources import Reading, files_below, size_of
from cgelparser.treebank.errors import CgelError, UsageError, needs_extra


def parse_corpus(
    source: Path,
    target: Path,
    reading: Reading,
    job: Job,
    progress: Progress,
    shard_size: int,
    cluster: int | str | None = None,
) -> None:
    """`cluster` is a number of processes to start here, or the address of a Dask scheduler."""
    if source.resolve() == target.resolve():
        raise UsageError("this is the input too; write to another folder", file=str(target))
    if target.exists() and not target.is_dir():
        raise UsageError("this is a file, and a corpus is written to a folder", file=str(target))
    files = _find(source, target, progress)
    run = _Run(reading, job, progress, shard_size)
    with open_ledger(target) as ledger:
        progress.start(sum(map(size_of, files.values())))
        missing = chain.from_iterable(run.missing(ledger, *file) for file in files.items())
        with closing(run.parse(missing, cluster)) as results:
            for shard, parsed in results:
                run.keep(ledger, shard, parsed)
        if gone := [name for name in ledger.sources() if name not in files]:
            named = gone[0] + (f" and {len(gone) - 1:,} more" if gone[1:] else "")
            progress.say(f"{target} still has shards of files that are not in the input: {named}")
    progress.close()
    progress.say(run.summary())


def _find(source: Path, target: Path, progress: Progress) -> dict[str, Path]:
    """The files by their names within the corpus, which must be text to be in a `sent_id`."""
    if not source.exists():
        raise CgelError("there is no such file or folder", file=str(source))
    if not source.is_dir():
        return {_printable(source.name): source}
    found = files_below(source, progress.refuse, frozenset([target.resolve()]))
    files = {_printable(path.relative_to(source).as_posix()): path for path in found}
    if not files:
        raise CgelError("this folder has no file to parse", file=str(source))
    return files


def _printable(name: str) -> str:
    return name.encode(errors="backslashreplace").decode().replace("\\udc", "%")


class _Run:
    def __init__(self, reading: Reading, job: Job, progress: Progress, shard_size: int) -> None:
        self._reading, self._job, self._progress = reading, job, progress
        self._shard_size = shard_size
        self._fingerprint = job.fingerprint()
        self._counts: Counter[str] = Counter()

    def missing(self, ledger: Ledger, name: str, file: Path) -> Iterator[Shard]:
        """The shards of a file that are to be parsed. A file that cannot be read ends no run."""
        steps: list[int] = []
        place = ShardId(name, FORMATS[self._job.format].extension, 1)
        try:
            found = self._reading.of_file(str(file), self._progress.refuse, steps.append)
            for batch in batches((identified(s, name) for s in found), self._shard_size):
                shard = Shard(place, file, batch, key_of(batch, self._fingerprint), sum(steps))
                steps.clear()
                place = place._replace(number=place.number + 1)
                if self._is_needed(ledger, shard):
                    yield shard
                else:
                    self._progress.advance(shard.size, len(batch))
        except CgelError as error:
            error.file = str(file)
            self._progress.refuse(error)
        else:
            for spare in ledger.shards_from(place):
                self._discard(ledger, spare)
        self._progress.advance(sum(steps))

    def _is_needed(self, ledger: Ledger, shard: Shard) -> bool:
        entry = ledger.find(shard.id)
        if entry is None:
            return True
        if entry.key != shard.key:
            replaced = self._discard(ledger, shard.id)
            self._counts["outdated"] += replaced
            return replaced
        path = ledger.path(shard.id)
        if path.stat().st_size != entry.size:
            self._progress.say(f"{path}: it was edited, and is kept; delete it to parse it again")
        self._counts["kept"] += 1
        self._report(shard, entry.errors)
        return False

    def _discard(self, ledger: Ledger, shard: ShardId) -> bool:
        """Remove a shard that is out of date, unless it holds somebody's corrections."""
        if ledger.is_edited(shard):
            message = "it is out of date, but was edited and so is kept; move it away and run again"
            self._progress.refuse(CgelError(message, file=str(ledger.path(shard))))
            return False
        ledger.remove(shard)
        return True

    def parse(
        self, shards: Iterator[Shard], cluster: int | str | None
    ) -> Generator[tuple[Shard, Parsed | None], None, None]:
        job, fingerprint = self._job, self._fingerprint
        if cluster is None:
            yield from ((shard, parse_shard(job, fingerprint, shard.sentences)) for shard in shards)
            return
        with needs_extra("cluster"):
            from cgelparser.serving.corpus.cluster import parse_on_cluster
        # With nothing to do, no cluster is started.
        if first := next(shards, None):
            shards = chain([first], shards)
            yield from parse_on_cluster(shards, job, fingerprint, cluster, self._progress.say)

    def keep(self, ledger: Ledger, shard: Shard, parsed: Parsed | None) -> None:
        if parsed is None:
            cause = f"workers kept dying on {shard.id.name}, perhaps for lack of memory; run again"
            self._report(shard, [(shard.sentences[0].line, cause)])
        else:
            ledger.add(shard.id, shard.key, *parsed)
            self._counts["written"] += 1
            self._report(shard, parsed.errors)
        self._progress.advance(shard.size, len(shard.sentences))

    def _report(self, shard: Shard, errors: list[Refusal]) -> None:
        for line, message in errors:
            self._progress.refuse(CgelError(message, file=str(shard.file), line=line))

    def summary(self) -> str:
        counts = self._counts
        changed = f" ({counts['outdated']:,} for a change of input, model or options)"
        written = f"{counts['written']:,} written" + changed * bool(counts["outdated"])
        return f"shards: {written}, {counts['kept']:,} already done"
