"""The whole check: read every file, replay every record, state the theorem."""

import math
import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

from .balls import PRECISION, self_test
from .errors import Malformed, Rejected
from .format.alpha import Range, tick_range
from .format.certificate import Hint, Slab, Summary
from .format.cost import estimate
from .format.reader import read_again, summarise
from .format.records import parse_with_census
from .format.spelling import Stated, read_range
from .logic.findings import Findings
from .logic.ranges import require_covered
from .logic.replay import check_record
from .logic.theorem import Verdict, conclude, enclosures, settle
from .orbit.digits import Digits, Source, check_hint
from .precision import precision
from .workers import run_tasks

Path = str | os.PathLike[str]


class Work(NamedTuple):
    records: int
    cost: float  # estimated CPU-seconds


def check_encoded(encoded: bytes) -> tuple[Findings, Source | None, float]:
    """What a record finds, the digits that it offers, and its estimated cost."""
    record, census = parse_with_census(encoded)
    source: Source | None
    if isinstance(record, Hint):  # it finds nothing that a claim could use
        findings, source = Findings(steps=Counter(orbit=1)), check_hint(record, encoded)
    else:
        findings = check_record(record)
        source = Source(tick_range(record.box.alpha), findings.branch[0], encoded) if isinstance(record, Slab) else None
    return findings, source, estimate(census)


def survey(paths: Sequence[Path], jobs: int, max_cost: float | None) -> list[Summary]:
    """Before any step runs, every file is well formed, and together they are within the limit."""
    limit: object = math.inf if max_cost is None else max_cost
    if not (isinstance(limit, Real | Decimal) and float(limit) > 0):
        raise Malformed(f"the limit on cost must be a positive number of seconds, not {max_cost!r}")
    files, cost = [], 0.0
    for path in paths:
        files.append(file := summarise(path, jobs))
        cost += file.cost
        if cost > float(limit):
            subject = "it and the files before it" if len(files) > 1 else "it"
            excess = f"an estimated {cost:,.{3 if cost < 10 else 0}f} CPU-seconds, above the limit of {float(limit):g}"
            raise Malformed(f"{file.name}: checking {subject} would cost {excess}")
    if not files:
        raise Malformed("there is no file to check")
    return files


def replay(
    files: list[Summary], claimed: list[Range], digits: Digits, jobs: int, report: Callable[[Work, Work], None]
) -> Findings:
    """Each file must settle its own range. It is in memory only when its turn comes, and little of it stays."""
    done, total = Work(0, 0), Work(sum(file.count for file in files), sum(file.cost for file in files))
    report(done, total)
    records, everything = (record for file in files for record in read_again(file)), Findings()
    with closing(run_tasks(check_encoded, records, jobs)) as results:
        for file in files:
            found = Findings()
            try:
                for _ in range(file.count):
                    findings, source, cost = next(results)
                    found.add(findings)
                    if source:
                        digits.offer(source)
                    report(done := Work(done.records + 1, done.cost + cost), total)
                settle([file.alpha], found)
            except Rejected as error:
                raise Rejected(f"{file.name}: {error}") from None
            found.branch = enclosures(claimed, found)
            everything.add(found)
            everything.compact()
    return everything


def check_files(
    paths: Sequence[Path],
    stated: Sequence[Stated] | None,
    jobs: int,
    max_cost: float | None,
    report: Callable[[Work, Work], None],
) -> Verdict:
    """As `check`, for each stated range. `report` gets the work done and its total, from before the first record on."""
    with precision(PRECISION):
        self_test()
    wanted = [read_range(alpha) for alpha in stated or []]
    files = survey(paths, jobs, max_cost)
    ranges = [file.alpha for file in files]
    claimed = wanted or ranges
    digits = Digits(claimed)
    everything = replay(files, claimed, digits, jobs, report)
    for part in wanted:
        require_covered(part, ranges, "no file covers")
    verdict = conclude(claimed, everything, {file.name: file.sha256 for file in files})
    return replace(verdict, branch=digits.sharpen(verdict.branch))


def check(
    paths: Path | Sequence[Path],
    alpha: Stated | None = None,
    *,
    jobs: int = 1,
    progress: Callable[[int, int], None] | None = None,
    max_cost: float | None = None,
) -> Verdict:
    """Verify certificates, for their own ranges or for `alpha`: one value or two, as strings or numbers.

    Raises `Malformed` if the input cannot be read or would cost more than `max_cost` estimated CPU-seconds,
    and `Rejected` if it proves too little. `progress` is called with the number of records done, and their total.
    """

    def report(done: Work, total: Work) -> None:
        if progress and done.records:
            progress(done.records, total.records)

    files = [paths] if isinstance(paths, str | os.PathLike) else paths
    return check_files(files, None if alpha is None else [alpha], jobs, max_cost, report)
