"""Lemma `theorem`: from the findings of all records to the claims."""

from dataclasses import dataclass

from .alpha import HOPF, Range, from_ticks
from .errors import Rejected
from .findings import Enclosure, Findings

CITED = (
    "Jones' existence theorem (1962): there is a SOPS for each alpha > pi/2",
    "Xie's theorem (1993): if every SOPS at one alpha > pi/2 is asymptotically stable, there is only one",
    "the principle of linearised stability for periodic orbits of delay equations",
)


@dataclass(frozen=True)
class Claim:
    """`unique-sops`, `no-sops` or `period-increasing`, on a range that only `no-sops` closes at π/2."""

    statement: str
    alpha: tuple[str, str]


@dataclass(frozen=True)
class Verdict:
    """A verified result."""

    claims: list[Claim]
    assumes: list[str]
    branch: list[Enclosure]
    steps: dict[str, int]
    sha256: dict[str, str]  # by file name


def union(ranges: list[Range]) -> list[Range]:
    joined: list[Range] = []
    for lo, hi in sorted(ranges):
        if joined and lo <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(joined[-1][1], hi)
        else:
            joined.append((lo, hi))
    return joined


def meet(first: list[Range], second: list[Range]) -> list[Range]:
    a, b, common = union(first), union(second), []
    while a and b:
        lo, hi = max(a[-1][0], b[-1][0]), min(a[-1][1], b[-1][1])
        if lo <= hi:
            common.append((lo, hi))
        (a if a[-1][0] == lo else b).pop()
    return common[::-1]


def gaps(wanted: Range, known: list[Range]) -> list[Range]:
    """The closures of the parts of `wanted` that no known range covers."""
    inner = meet([wanted], known)
    if not inner:
        return [wanted]
    ends = [wanted[0], *(end for part in inner for end in part), wanted[1]]
    return [(lo, hi) for lo, hi in zip(ends[::2], ends[1::2], strict=True) if lo < hi]


def interval(lo: object, hi: object) -> str:
    return f"{'(' if str(lo) == 'pi/2' != str(hi) else '['}{lo}, {hi}]"


def settle(wanted: Range, found: Findings) -> tuple[list[Claim], list[str]]:
    """The claims and assumptions for a range, every α of which must be settled."""
    (lo, hi), claims, assumes = wanted, [], []
    if lo < HOPF or hi == HOPF:
        below = lo, min(hi, HOPF)
        for start, end in gaps(below, found.none):
            raise Rejected(f"nothing excludes a SOPS for alpha between {start} and {end}")
        claims.append(("no-sops", below))
    if hi > HOPF:
        above, proved = (max(lo, HOPF), hi), meet(found.at_most_one, found.exists)
        for start, end in gaps(above, proved + found.stable):
            raise Rejected(f"nothing shows exactly one SOPS for alpha between {start} and {end}")
        claims.append(("unique-sops", above))
        growing = meet([above], meet(proved, found.increasing))
        claims += [("period-increasing", part) for part in growing if part[0] < part[1]]
        if cited := " and ".join(interval(*part) for part in gaps(above, proved)):
            assumes = [f"{theorem}; used for alpha in {cited}" for theorem in CITED]
    return [Claim(statement, (str(a), str(b))) for statement, (a, b) in claims], assumes


def conclude(ranges: list[Range], found: Findings, sha256: dict[str, str]) -> Verdict:
    # Join each side of π/2 apart, so that a claim about π/2 alone is not lost in a range that starts there.
    below = union([(lo, min(hi, HOPF)) for lo, hi in ranges if lo < HOPF or hi == HOPF])
    above = union([(max(lo, HOPF), hi) for lo, hi in ranges if hi > HOPF])
    settled = [settle(wanted, found) for wanted in below + above]
    branch = [
        slab
        for slab in dict.fromkeys(found.branch)
        if any(from_ticks(slab.ticks[0]) <= hi and lo <= from_ticks(slab.ticks[1]) for lo, hi in above)
    ]
    return Verdict(
        claims=[claim for claims, _ in settled for claim in claims],
        assumes=[theorem for _, assumes in settled for theorem in assumes],
        branch=sorted(branch, key=lambda slab: slab.ticks),
        steps=dict(sorted(found.steps.items())),
        sha256=sha256,
    )
