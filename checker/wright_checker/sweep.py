"""One sweep: intersect a region with what the equation and periodicity imply. None is empty."""

from dataclasses import replace
from operator import gt

from .pointwise import (
    FUTURE,
    ONE,
    PAST,
    SUB,
    Bounds,
    Region,
    alpha_bounds,
    ceil_div,
    envelope,
    recovery_time,
    y_above,
    y_below,
    y_over_cell,
)


def sweep(region: Region) -> Region | None:
    r = integrate(region)
    if r is None:
        return None
    lower, upper = envelope(r)
    r = locate_zeros(r, lower, upper)
    if r.zero[0] > r.zero[1] or r.period[0] > r.period[1]:
        return None
    hi = repeat(r.hi, upper, r.period)
    lo = negated(repeat(negated(r.lo), negated(lower), r.period))
    return None if any(map(gt, lo, hi)) else replace(r, lo=lo, hi=hi)


def negated(values: list[int]) -> list[int]:
    return [-value for value in values]


def sign_spans(r: Region) -> list[tuple[int, int, bool]]:
    """Lemma `signs`: spans of time, counted from node 0, where x ≥ 0 (True) or x ≤ 0 (False)."""
    (q0, q1), (l0, l1), delay = r.zero, r.period, r.n * SUB
    spans = [(0, q0, True), (l1, l0 + q0, True), (-max(delay, l0 - q1), 0, False), (q1, l0, False)]
    return [(first + PAST * delay, last + PAST * delay, sign) for first, last, sign in spans if first <= last]


def integrate(region: Region) -> Region | None:
    """Lemmas `signs` and `equation`, one delay at a time. The lists of `r` are filled in place."""
    n, (a0, a1), top, bottom = region.n, alpha_bounds(region.alpha), region.top, -region.depth
    lo, hi = [x if x > bottom else bottom for x in region.lo], [x if x < top else top for x in region.hi]
    r, size = replace(region, lo=lo, hi=hi, bulge=list(region.bulge)), len(region.bulge)
    least, most = [y_below(bottom)] * size, [y_above(top)] * size  # of y, one delay before each cell
    pins = []
    for first, last, positive in sign_spans(r):
        begin, end = ceil_div(first, SUB), last // SUB
        for i in range(max(begin, 0), min(end, size) + 1):
            if positive:
                lo[i] = max(lo[i], 0)
            else:
                hi[i] = min(hi[i], 0)
        for i in range(max(begin + n, 0), min(end + n, size)):
            (least if positive else most)[i] = 0
        pins += [(*divmod(time, SUB), positive) for time in (first, last)]

    rise, fall, scale = [0] * size, [0] * size, n * ONE  # -fall[i] ≤ x[i+1] - x[i] ≤ rise[i]
    for cells in (range(start, start + n) for start in range(0, size, n)):
        for i in cells:
            y0, y1, mean0, mean1 = y_over_cell(r, i - n, least[i], most[i]) if i >= n else (least[i], most[i]) * 2
            r.bulge[i] = ceil_div(a1 * (y1 - y0), 4 * scale) if y1 > y0 else 0
            rise[i] = -((a1 if mean0 < 0 else a0) * mean0 // scale)
            fall[i] = -(-(a1 if mean1 > 0 else a0) * mean1 // scale)
        for i, part, positive in pins:
            if i in cells and positive:
                lo[i] = max(lo[i], -ceil_div(part * rise[i], SUB) - r.bulge[i])
                lo[i + 1] = max(lo[i + 1], -ceil_div((SUB - part) * fall[i], SUB) - r.bulge[i])
            elif i in cells:
                hi[i] = min(hi[i], ceil_div(part * fall[i], SUB) + r.bulge[i])
                hi[i + 1] = min(hi[i + 1], ceil_div((SUB - part) * rise[i], SUB) + r.bulge[i])
        carry(lo, hi, rise, fall, cells)
        if any(map(gt, lo[cells.start : cells.stop + 1], hi[cells.start : cells.stop + 1])):
            return None
    return r


def carry(lo: list[int], hi: list[int], rise: list[int], fall: list[int], cells: range) -> None:
    """Pass the bounds from node to node, forward and then back."""
    for i in cells:
        if hi[i] + rise[i] < hi[i + 1]:
            hi[i + 1] = hi[i] + rise[i]
        if lo[i] - fall[i] > lo[i + 1]:
            lo[i + 1] = lo[i] - fall[i]
    for i in reversed(cells):
        if hi[i + 1] + fall[i] < hi[i]:
            hi[i] = hi[i + 1] + fall[i]
        if lo[i + 1] - rise[i] > lo[i]:
            lo[i] = lo[i + 1] - rise[i]


def turns_negative(polygon: list[int], cell: int, n: int) -> int | None:
    """The time, rounded down, at which a polygon first is negative from time cell/n on."""
    for i in range(cell + PAST * n, len(polygon)):
        if polygon[i] < 0:
            if i == cell + PAST * n:
                return cell * SUB
            return (i - 1 - PAST * n) * SUB + polygon[i - 1] * SUB // (polygon[i - 1] - polygon[i])
    return None


def locate_zeros(r: Region, lower: list[int], upper: list[int]) -> Region:
    """Lemmas `zeros`, `a-priori` and `long-stretch`: new bounds for q, L and the minimum."""
    n, (a0, a1), (q0, q1), (l0, l1) = r.n, alpha_bounds(r.alpha), r.zero, r.period
    delay, end = n * SUB, FUTURE * n * SUB
    trough = lower[(PAST + 1) * n + q0 // SUB : (PAST + 1) * n + ceil_div(q1, SUB) + 1]
    depth = min(r.depth, -min(0, *trough), ceil_div(a1 * y_above(r.top), ONE))

    if (time := turns_negative(upper, q0 // SUB, n)) is not None:
        q1 = min(q1, time + 1)
    time = turns_negative([x - 1 for x in lower], q0 // SUB, n)
    q0 = max(q0, end if time is None else time)
    if (time := turns_negative(negated(lower), ceil_div(q1, SUB), n)) is not None:
        l1 = min(l1, time + 1)
    time = turns_negative([-x - 1 for x in upper], l0 // SUB, n)
    l0 = max(l0, q0 + delay, end if time is None else time)

    l1 = min(l1, q1 + recovery_time(a0, depth) * delay)
    if (slope := -a0 * r.lag // ONE) > 0:
        l1 = min(l1, end + ceil_div(max(-r.lo[-1], 0) * delay, slope))
    if l0 >= end:
        l0 = max(l0, end + -r.hi[-1] * delay // a1)
    return replace(r, zero=(q0, q1), period=(l0, l1), depth=depth)


def repeat(bounds: list[int], polygon: list[int], period: Bounds) -> list[int]:
    """Lemma `periodicity`: x(t) is at most the polygon's maximum over t + [L], and over t - [L]."""
    bounds = list(bounds)
    for shift in (period, (-period[1], -period[0])):
        (near, f), (far, g) = divmod(shift[0], SUB), divmod(shift[1], SUB)
        for i in range(max(-near, 0), len(bounds) - max(far + 1, 0)):
            first = -(-(polygon[i + near] * (SUB - f) + polygon[i + near + 1] * f) // SUB)
            if first < bounds[i]:  # else the maximum cannot improve on it
                last = ceil_div(polygon[i + far] * (SUB - g) + polygon[i + far + 1] * g, SUB)
                bounds[i] = min(bounds[i], max(first, last, *polygon[i + near + 1 : i + far + 1]))
    return bounds
