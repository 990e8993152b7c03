"""The whole search: plan, run the tasks, write the certificate."""

import os
from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

import msgpack
from wright_checker.alpha import parse_range
from wright_checker.certificate import FORMAT, LINE_ENDS, VERSION
from wright_checker.errors import Malformed
from wright_checker.workers import run_tasks

from .cluster import run_on_cluster
from .errors import Stuck, Unsupported
from .options import Options
from .plan import plan
from .store import Checkpoints, require_writable, write_atomically


def prove(
    alpha: str | Sequence[str] = ("pi/2", "1.9"),
    output: str | os.PathLike[str] = "jones.wcert",
    *,
    jobs: int = 1,
    options: Options | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Path:
    """Write a certificate for `alpha`, one value or two as strings, and return its path.

    Raises `Unsupported` for bad arguments, and `Stuck` if the search fails. After any other
    exception the finished tasks stay on disk, and the same call carries on from them.
    `progress` is called with the number of tasks done, and their total.
    """
    from .tasks import run_task  # loads numpy, which the command first limits to one thread

    try:
        claim = parse_range([alpha] if isinstance(alpha, str) else list(alpha))
    except Malformed as error:
        raise Unsupported(str(error)) from None
    tasks, path = plan(claim, options or Options()), Path(output)
    require_writable(path)
    saved = Checkpoints(path)
    done = {task: records for task in tasks if (records := saved.load(task)) is not None}
    todo, resumed = [task for task in tasks if task not in done], bool(done)
    results = run_on_cluster(run_task, todo, scheduler) if scheduler else run_tasks(run_task, todo, jobs)
    try:
        with closing(results):
            for task in todo:
                if progress:
                    progress(len(done), len(tasks))
                done[task] = next(results)
                saved.save(task, done[task])
    except (Stuck, Unsupported):
        if not resumed:
            saved.remove()
        raise
    records = [record for task in tasks for record in done[task]]
    header = {"format": FORMAT, "version": VERSION, "eol": LINE_ENDS, "alpha": [str(end) for end in claim]}
    write_atomically(path, msgpack.packb(header | {"records": len(records)}) + b"".join(records), saved.folder)
    saved.remove()
    if progress:
        progress(len(tasks), len(tasks))
    return path
