"""Measure whole processes, with their workers.

A child inherits the peak memory of its parent, so each command starts from this small file, run as a script.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterable
from dataclasses import dataclass

PROVE, CHECK = [sys.executable, "-m", "wright_prover", "--quiet"], [sys.executable, "-m", "wright_checker", "--quiet"]


@dataclass(frozen=True)
class Usage:
    wall: float
    cpu: float  # summed over the process and its workers
    megabytes: float  # the peak resident memory of the largest of them
    stdout: str


def measure(*command: object) -> Usage:
    result = subprocess.run([sys.executable, "-I", __file__, *map(str, command)], stdout=subprocess.PIPE, text=True)
    *output, figures = result.stdout.splitlines() or [""]
    if result.returncode:
        raise RuntimeError(f"{' '.join(map(str, command))} failed: {' '.join(output)}")
    wall, cpu, megabytes = json.loads(figures)
    return Usage(wall, cpu, megabytes, "\n".join(output))


def best(usages: Iterable[Usage]) -> Usage:
    """The least times, as other work only adds to them, and the most memory."""
    runs = list(usages)
    return Usage(min(u.wall for u in runs), min(u.cpu for u in runs), max(u.megabytes for u in runs), runs[0].stdout)


def _launch(command: list[str]) -> int:
    start = time.perf_counter()
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps([time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak / 1e6]))
    return int(status != 0)


if __name__ == "__main__":
    sys.exit(_launch(sys.argv[1:]))
