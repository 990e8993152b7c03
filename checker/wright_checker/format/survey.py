"""Find all the records of a file well formed, a batch at a time, and add up their estimated cost."""

from collections.abc import Iterator
from contextlib import closing
from functools import partial

from ..errors import Malformed
from ..workers import run_tasks
from .columns import decode
from .cost import estimate
from .limits import MAX_FILE_STEPS, MAX_HINTS, MAX_OBJECT
from .syntax import take_census

Batch = list[tuple[int, bytes]]  # records, each with its index in the file
PARTS = 16  # into which a faulty batch is cut


def _batches(records: Batch, most_bytes: int) -> Iterator[Batch]:
    """A record above that size has a batch to itself."""
    batch: Batch = []
    size = 0
    for index, record in records:
        if batch and size + len(record) > most_bytes:
            yield batch
            batch, size = [], 0
        batch.append((index, record))
        size += len(record)
    yield batch


def _count(version: int, batch: Batch) -> tuple[int, int, float]:
    """The steps, the orbit hints and the cost."""
    try:
        census = take_census([decode(record) for _, record in batch])
        if census.version > version:
            raise Malformed(f"it needs version {census.version}, and the file has version {version}")
        return census.steps.total(), len(census.hints), estimate(census)
    except Malformed as error:
        if len(batch) == 1:
            raise Malformed(f"record {batch[0][0]}: {error}") from None
        fault = str(error)  # the error itself would keep the decoded batch in memory
    for part in _batches(batch, sum(len(record) for _, record in batch) // PARTS):
        _count(version, part)  # to name the first record at fault
    raise Malformed(fault)  # none is alone, as when there are too many hints


def survey_records(records: list[bytes], version: int, jobs: int) -> float:
    steps, hints, cost = 0, 0, 0.0
    batches = _batches([*enumerate(records)], MAX_OBJECT)  # so none takes more memory than one record may
    with closing(run_tasks(partial(_count, version), batches, jobs)) as counts:
        for more_steps, more_hints, more_cost in counts:
            steps, hints, cost = steps + more_steps, hints + more_hints, cost + more_cost
            for count, most, name in (steps, MAX_FILE_STEPS, "steps"), (hints, MAX_HINTS, "orbit hints"):
                if count > most:
                    raise Malformed(f"it has at least {count} {name}, and the limit is {most}")
    return cost
