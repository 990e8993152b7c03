"""Find all the records of a file well formed, a batch at a time, and add up their estimated cost."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

from ..errors import Malformed
from ..workers import run_tasks
from .census import Census
from .columns import decode
from .cost import estimate
from .limits import MAX_FILE_STEPS, MAX_HINTS, MAX_OBJECT
from .syntax import take_census

Batch = list[tuple[int, bytes]]  # records, each with its index in the file


def _batches(records: list[bytes]) -> Iterator[Batch]:
    """None is larger than a single record may be, so none takes more memory to decode."""
    batch: Batch = []
    size = 0
    for index, record in enumerate(records):
        if size + len(record) > MAX_OBJECT:
            yield batch
            batch, size = [], 0
        batch.append((index, record))
        size += len(record)
    yield batch


def _census(batch: Batch, version: int) -> Census:
    census = take_census([decode(record) for _, record in batch])
    if census.version > version:
        raise Malformed(f"it needs version {census.version}, and the file has version {version}")
    return census


def _blame(batch: Batch, version: int) -> None:
    """Name the first record at fault, by bisection. There is none if only their number is."""
    while len(batch) > 1:
        half = len(batch) // 2
        try:
            _census(batch[:half], version)
            batch = batch[half:]
        except Malformed:
            batch = batch[:half]
    try:
        _census(batch, version)
    except Malformed as error:
        raise Malformed(f"record {batch[0][0]}: {error}") from None


def _count(version: int, batch: Batch) -> tuple[int, int, float]:
    """The steps, the orbit hints and the cost."""
    try:
        census = _census(batch, version)
    except Malformed:
        _blame(batch, version)
        raise
    return census.steps.total(), len(census.hints), estimate(census)


def survey_records(records: list[bytes], version: int, jobs: int) -> float:
    steps, hints, cost = 0, 0, 0.0
    with closing(run_tasks(partial(_count, version), _batches(records), jobs)) as counts:
        for more_steps, more_hints, more_cost in counts:
            steps, hints, cost = steps + more_steps, hints + more_hints, cost + more_cost
            for count, most, name in (steps, MAX_FILE_STEPS, "steps"), (hints, MAX_HINTS, "orbit hints"):
                if count > most:
                    raise Malformed(f"it has at least {count} {name}, and the limit is {most}")
    return cost
