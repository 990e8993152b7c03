"""Where the checker's time goes, by sampling its program counter. Python's profilers do not see Arb's operators."""

import os
import signal
import subprocess
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

from .common import DEFAULT, Bench, table
from .process import CHECK

INTERVAL = 0.002
PLACES = ARB, BINDINGS, PYTHON, REST = (
    "Arb: FLINT, with GMP and MPFR",
    "the bindings of python-flint",
    "the Python interpreter, with its exact integers",
    "the rest: the C library, msgpack",
)
NOTE = """\
Measured by stopping `wright-check --jobs 1` every few milliseconds, and looking up the library that holds its
program counter. Time that Arb spends in the C library, such as malloc, counts under the rest."""


def place(library: str) -> str:
    name = os.path.basename(library)
    if name.startswith(("libflint", "libgmp", "libmpfr")):
        return ARB
    if "/flint/" in library:
        return BINDINGS
    return PYTHON if name.startswith(("python", "libpython")) or "/lib-dynload/" in library else REST


def _library(pid: int) -> str:
    """The file whose code a stopped child is running. Linux only."""
    counter = int(Path(f"/proc/{pid}/syscall").read_text().split()[-1], 16)
    for line in Path(f"/proc/{pid}/maps").read_text().splitlines():
        addresses, *_, name = line.split(maxsplit=5)
        start, end = (int(address, 16) for address in addresses.split("-"))
        if start <= counter < end:
            return name
    return ""


def sample(command: list[str]) -> Counter[str]:
    counts: Counter[str] = Counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
        try:
            while True:
                time.sleep(INTERVAL)
                os.kill(child.pid, signal.SIGSTOP)
                _, status = os.waitpid(child.pid, os.WUNTRACED)
                if not os.WIFSTOPPED(status):
                    break
                with suppress(ValueError):  # the kernel still reports it as running
                    counts[place(_library(child.pid))] += 1
                os.kill(child.pid, signal.SIGCONT)
        finally:
            child.kill()
    if status:
        raise RuntimeError(f"{' '.join(command)} failed")
    return counts


def arb_share(bench: Bench) -> None:
    path = bench.certificate(bench.alpha or DEFAULT)
    try:
        counts = sample([*CHECK, str(path), "--jobs", "1"])
    except OSError as error:
        print(f"\nThe share of time in Arb is not measured, as that needs Linux's /proc: {error}")
        return
    rows = [(name, counts[name], f"{100 * counts[name] / counts.total():.1f}") for name in PLACES]
    table("The checker's time, by library", ["code", "samples", "%"], rows, NOTE)
