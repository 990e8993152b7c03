"""The checker at its limits: how soon it refuses a full file, its memory on a long list, and its estimate of cost."""

import struct
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import msgpack
from wright_checker import Rejected, check
from wright_checker.format.alpha import TICKS
from wright_checker.format.certificate import FORMAT, LINE_ENDS, VERSION, Op
from wright_checker.format.columns import decode
from wright_checker.format.limits import (
    MAX_DEPTH,
    MAX_FILE,
    MAX_FILE_STEPS,
    MAX_GRID,
    MAX_MERGE_STEPS,
    MAX_MODES,
    MAX_RECORDS,
    MAX_ROUNDS,
    MAX_SLABS,
    MAX_STEPS,
    MIN_GRID,
    MIN_MODES,
)
from wright_checker.format.reader import summarise
from wright_checker.format.syntax import take_census

from .commands import SCALED
from .common import DEFAULT, Bench, table
from .process import Usage, best, measure

Map = dict[str, Any]
ALPHA = [17 * TICKS // 10, 18 * TICKS // 10]


def piece(**changes: Any) -> Map:
    return {"alpha": ALPHA, "grid": 4, "modes": 4, "unit": 0.5, "slabs": [], "regions": [], "cubes": []} | changes


def box(modes: int) -> Map:
    lo, hi = (struct.pack(f"<{2 * modes}d", 1.5 + r, 0.3 + r, *[r] * (2 * modes - 2)) for r in (-0.01, 0.01))
    return {"alpha": ALPHA, "lo": lo, "hi": hi, "tail": 1.0}


def slab(modes: int) -> Map:
    inverse = struct.pack("<e", 0.1) * (2 * modes) ** 2
    return {"box": box(modes), "unit": None, "centre": box(modes)["lo"], "inverse": inverse}


def write(path: Path, records: list[bytes]) -> Path:
    header = {"format": FORMAT, "version": VERSION, "eol": LINE_ENDS, "alpha": ["1.7", "1.8"], "records": len(records)}
    path.write_bytes(msgpack.packb(header) + b"".join(records))
    return path


def refused(cause: str, *arguments: object) -> Usage:
    """A run of wright-check that must fail, for this cause."""
    script = "from wright_checker.command.cli import main; main()"  # which drops the exit code
    usage = measure(sys.executable, "-c", script, "--quiet", *arguments)
    if cause not in usage.stdout:
        raise RuntimeError(f"expected {cause!r}, and got {usage.stdout!r}")
    return usage


def mixed(grid: int, modes: int) -> Map:
    """A small piece with each step that has arguments."""
    band, row = bytes(4 * grid), bytes(4)
    regions = [[Op.SPLIT, 0, 1], [Op.PROJECT, 0.0], [Op.STABLE, 1], [Op.LARGE, 1], [Op.SLOPE, band, band]]
    steps = [[Op.SPLIT, 0, 1], [Op.SPLIT, 1, 1.0], [Op.CONTRACT, row * 2], [Op.RESIDUAL, 1], *[[Op.EXCLUDE, row]] * 29]
    cubes = [[Op.SPLIT, 1, 1.0], [Op.MERGE, box(modes), steps]]
    return piece(grid=grid, modes=modes, regions=regions, cubes=cubes)


def fillings() -> Iterator[tuple[str, list[Map]]]:
    """What may fill a file: its name, and the records to repeat."""
    count, band = MAX_STEPS // 10, bytes(4 * MAX_GRID)
    search = [step for i in range(count) for step in ([Op.SPLIT, 1, i], *[[Op.SWEEP]] * 7, *[[Op.EMPTY]] * 2)]
    splits = [step for i in range(count) for step in [[Op.SPLIT, i % 8 + 1, 1.0 * i]] * 4 + [[Op.RESIDUAL, 1]] * 5]
    splits_of_alpha = ([[Op.SPLIT, 0, 1]] * 4 + [[Op.RESIDUAL, 1]] * 5) * count
    rows = [[Op.EXCLUDE, bytes(4)]] * (MAX_STEPS - 1)
    sizes = [mixed(grid, MIN_MODES + grid % (MAX_MODES - MIN_MODES + 1)) for grid in range(MIN_GRID, MAX_GRID + 1)]
    yield "steps with no argument", [piece(regions=[[Op.EMPTY]] * MAX_STEPS)]
    yield "sweeps and splits", [piece(regions=search)]
    yield "splits of cubes", [piece(cubes=[[Op.MERGE, box(4), splits]])]
    yield "the smallest rows", [piece(cubes=[[Op.MERGE, box(4), rows]])]
    yield "the widest bands", [piece(grid=MAX_GRID, regions=[[Op.SLOPE, band, band]] * 100)]
    yield "the largest slabs", [slab(MAX_MODES)]
    yield "the smallest slabs", [piece(slabs=[slab(4)] * MAX_SLABS)]
    yield "the smallest merges", [piece(cubes=[[Op.MERGE, box(4), rows[:7]]] * MAX_MERGE_STEPS)]
    empty_merges = piece(cubes=[[Op.MERGE, box(4), []]] * MAX_MERGE_STEPS)
    yield "short steps, and merges", [piece(cubes=[[Op.MERGE, box(4), splits_of_alpha]]), *[empty_merges] * 26]
    yield "small pieces", [mixed(4, 4)]
    yield "small pieces of every size", sizes + [mixed(4, 4)] * 1500


def filled(records: list[Map]) -> list[bytes]:
    """As many copies as leave room for one small record more."""
    encoded = [*map(msgpack.packb, records)]
    steps = take_census([*map(decode, encoded)]).steps.total() or 1
    room = (MAX_RECORDS - 1) // len(records), (MAX_FILE_STEPS - 1) // steps, (MAX_FILE - 1000) // len(b"".join(encoded))
    return encoded * min(room)


def refusals(bench: Bench) -> None:
    """A limit that is broken in the very last step is the slowest to find."""
    path, last = bench.folder / "full.wcert", msgpack.packb(piece(regions=[[Op.STABLE, MAX_ROUNDS + 1]]))

    def row(name: str, cause: str, records: list[bytes]) -> tuple[str, float, float, float]:
        write(path, records)
        usage = best(refused(cause, path) for _ in range(bench.runs))
        return name, usage.wall, usage.cpu, bench.scaled(usage.cpu)

    rows = []
    for name, records in fillings():
        before = [*map(msgpack.packb, records)] if bench.alpha else filled(records)
        rows.append(row(name, f"the number of rounds is {MAX_ROUNDS + 1}", [*before, last]))
    if not bench.alpha:
        steps = [piece(regions=[[Op.EMPTY]] * count) for count in [MAX_STEPS] * (MAX_FILE_STEPS // MAX_STEPS) + [1]]
        rows.append(row("one step too many", f"at least {MAX_FILE_STEPS + 1} steps", [*map(msgpack.packb, steps)]))
    header, note = ["the file holds", "wall s", "CPU s", "scaled s"], f"{SCALED}\nThe target is 2 seconds."
    table(f"Refusing a full file whose last step breaks a limit, best of {bench.runs}", header, rows, note)


def long_lists(bench: Bench) -> None:
    data = msgpack.packb(slab(MAX_MODES))
    path = write(bench.folder / "full.wcert", [data] * (1 if bench.alpha else (MAX_FILE - 1000) // len(data)))
    rows = [(count, refused("REJECTED", "--jobs", 1, *[path] * count).megabytes) for count in (1, 10)]
    table("Reading full files, up to their first step", ["files", "peak MB"], rows)


def estimates(bench: Bench) -> None:
    """The made-up files are rejected, but only after their last step."""
    made_up = {
        "sweeps at the largest grid": piece(grid=MAX_GRID, regions=[[Op.SWEEP]] * 100),
        "sweeps at the smallest grid": piece(regions=[[Op.SWEEP]] * (MAX_DEPTH - 1)),
    }
    paths = {name: write(bench.folder / name, [msgpack.packb(record)]) for name, record in made_up.items()}
    for alpha in [bench.alpha] if bench.alpha else [DEFAULT, ("2", "2.5")]:
        paths[f"the proof from {alpha[0]} to {alpha[1]}"] = bench.certificate(alpha)
    rows = []
    for name, path in paths.items():
        start = time.process_time()
        with suppress(Rejected):
            check(path)
        rows.append((name, bench.scaled(time.process_time() - start), summarise(path).cost))
    table("The estimate of cost", ["file", "scaled s", "estimate"], rows)


def limits(bench: Bench) -> None:
    refusals(bench)
    long_lists(bench)
    estimates(bench)
