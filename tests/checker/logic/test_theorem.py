"""From findings to claims, and from files to findings. No mathematics is replayed here."""

import hashlib
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from unittest.mock import patch

import numpy as np
import pytest
from flint import ctx
from hypothesis import given, settings
from hypothesis import strategies as st
from support.forge import POSITIONS, encode, header, pick, piece, ticks
from wright_checker import Claim, Enclosure, Malformed, Rejected, check, verify
from wright_checker.balls import PRECISION
from wright_checker.format import reader
from wright_checker.format.alpha import HOPF, INFINITY, Alpha, from_ticks, parse_range
from wright_checker.format.reader import summarise
from wright_checker.logic.findings import Findings
from wright_checker.logic.ranges import gaps, interval, meet, union
from wright_checker.logic.theorem import CITED, conclude, settle
from wright_checker.orbit.digits import Digits

# Ranges end at π/2 plus an even number, so the integers show every point and every open gap.
POINTS = range(-4, 13)
many = settings(max_examples=max(100, settings.default.max_examples))


def at(point):
    return Alpha(Fraction(point), from_hopf=True)


def spans(least=-2, most=6):
    return st.lists(st.integers(least, most), min_size=2, max_size=2).map(lambda x: (at(2 * min(x)), at(2 * max(x))))


def lists(least=-2, most=6):
    return st.lists(spans(least, most), max_size=4)


def points(ranges):
    return {p for p in POINTS for lo, hi in ranges if lo.offset <= p <= hi.offset}


def apart(ranges):
    ends = [end for part in ranges for end in part]
    return ends == sorted(ends) and all(a < b for a, b in zip(ends[1::2], ends[2::2], strict=False))


def span(text):
    return parse_range(text.split())


def found(**parts):
    return Findings(**{name: [span(part) for part in text.split(",")] for name, text in parts.items()})


def stated(claims):
    return [" ".join((claim.statement, *claim.alpha)) for claim in claims]


@many
@given(lists(), lists())
def test_union_and_meet_are_those_of_sets_in_maximal_ranges(a, b):
    before = list(a), list(b)
    assert points(union(a)) == points(a) and apart(union(a))
    assert points(meet(a, b)) == points(a) & points(b) and apart(meet(a, b))
    assert (a, b) == before


@many
@given(spans(), lists())
def test_gaps_are_the_closure_of_what_is_missing(wanted, known):
    missing = points([wanted]) - points(known)
    closure = missing | {p + side for p in missing if p % 2 for side in (-1, 1)}
    assert points(gaps(wanted, known)) == closure


def settle_on_even_numbers(wanted, findings):
    with patch.multiple("wright_checker.logic.theorem", SMALL_ALPHA=(at(-6), at(-4)), LARGE_ALPHA=(at(10), INFINITY)):
        return settle([wanted], findings)


@many
@given(spans(), lists(-2, 0), lists(), lists(), lists(), lists(1, 6), lists(1, 6))
def test_settle_claims_what_follows_and_no_more(wanted, none, at_most_one, exists, increasing, stable, regular):
    findings, asked = Findings(none, at_most_one, exists, increasing, stable, regular), points([wanted])
    above, large = {p for p in asked if p > 0}, {10, 11, 12}
    below = set() if above and wanted[0] == HOPF else asked - above
    proved, chain = points(at_most_one) & points(exists), points(regular) | large
    for _ in POINTS:
        proved |= {p + side for p in proved & chain for side in (-1, 1)} & chain
    if not (below <= points(none) | {-4} and above <= proved | points(stable)):
        with pytest.raises(Rejected, match=r"^nothing (excludes a|shows exactly one) SOPS for alpha (between|=)"):
            settle_on_even_numbers(wanted, findings)
        return
    claims, assumes = settle_on_even_numbers(wanted, findings)

    def claimed(statement):
        return points([parse_range(list(c.alpha)) for c in claims if c.statement == statement])

    growing = above & proved & (points(increasing) | large)
    assert claimed("no-sops") == below
    assert claimed("unique-sops") - {0} == above
    assert claimed("period-increasing") - {0} == {p for p in growing if p % 2 or {p - 1, p + 1} & growing}
    assert len(assumes) == (0 if above <= proved else 3)


FULL = {"none": "1.5 pi/2", "at_most_one": "1.57 2", "exists": "1.57 2", "increasing": "1.57 2"}


@pytest.mark.parametrize(
    ("wanted", "claims"),
    [
        ("1.5 1.55", ["no-sops 1.5 1.55"]),
        ("1.5 pi/2", ["no-sops 1.5 pi/2"]),
        ("pi/2", ["no-sops pi/2 pi/2"]),
        ("pi/2 1.9", ["unique-sops pi/2 1.9", "period-increasing pi/2 1.9"]),
        ("1.7 1.9", ["unique-sops 1.7 1.9", "period-increasing 1.7 1.9"]),
        ("1.7", ["unique-sops 1.7 1.7"]),
        ("1.5 2", ["no-sops 1.5 pi/2", "unique-sops pi/2 2", "period-increasing pi/2 2"]),
    ],
)
def test_the_statements_on_each_side_of_half_pi(wanted, claims):
    result, assumes = settle([span(wanted)], found(**FULL))
    assert (stated(result), assumes) == (claims, [])


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"none": "1.51 pi/2"}, "nothing excludes a SOPS for alpha between 1.5 and 1.51"),
        ({"none": "1.5 1.570796326794"}, "nothing excludes a SOPS for alpha between 1.570796326794 and pi/2"),
        ({"exists": "1.570796326795 2"}, "nothing shows exactly one SOPS for alpha between pi/2 and 1.570796326795"),
        ({"exists": "1.57 1.7, 1.700000000001 2"}, "between 1.7 and 1.700000000001"),
        ({"at_most_one": "1.57 1.99"}, "between 1.99 and 2"),
        ({"at_most_one": "1.57 1.8", "exists": "1.8 2"}, "between pi/2 and 1.8"),
        ({"at_most_one": "1.57 1.8", "stable": "1.81 2"}, "between 1.8 and 1.81"),
        ({"exists": "1.57 1.8", "none": "1.5 2"}, "between 1.8 and 2"),
    ],
)
def test_the_smallest_gap_is_named(changes, reason):
    with pytest.raises(Rejected) as error:
        settle([span("1.5 2")], found(**FULL | changes))
    assert str(error.value).endswith(reason)


def test_the_period_increases_only_on_unbroken_ranges_with_proved_uniqueness():
    parts = {"at_most_one": "1.6 2", "exists": "1.6 3", "stable": "2 3", "increasing": "1.6 1.7, 1.7 1.8, 1.81 3"}
    claims, _ = settle([span("1.6 3")], found(**parts))
    assert stated(claims) == ["unique-sops 1.6 3", "period-increasing 1.6 1.8", "period-increasing 1.81 2"]


@pytest.mark.parametrize(
    ("wanted", "used"),
    [("pi/2 2", None), ("2", None), ("3.5", None), ("2.5", "[2.5, 2.5]"), ("pi/2 6", "[2, 3] and [4, 6]")],
)
def test_assumptions_are_tied_to_the_range_that_needs_them(wanted, used):
    _, assumes = settle([span(wanted)], found(at_most_one="1.57 2, 3 4", exists="1.57 6", stable="1.9 6"))
    assert assumes == ([f"{theorem}; used for alpha in {used}" for theorem in CITED] if used else [])


def test_a_later_claim_does_not_hide_the_assumptions_of_an_earlier_one():
    _, assumes = settle([span("2 3"), span("4 5")], found(stable="2 3", at_most_one="4 5", exists="4 5"))
    assert assumes == [f"{theorem}; used for alpha in [2, 3]" for theorem in CITED]


def test_the_three_cited_theorems():
    for theorem, name in zip(CITED, ("Jones' existence", "Xie's", "linearised stability"), strict=True):
        assert name in theorem


WHOLE = FULL | {"none": "1.1 pi/2", "regular": "2 4, 4 6", "increasing": "1.57 6"}


def test_the_whole_theorem():
    verdict = conclude([span("0 inf")], found(**WHOLE), {})
    assert stated(verdict.claims) == ["no-sops 0 pi/2", "unique-sops pi/2 inf", "period-increasing pi/2 inf"]
    assert verdict.assumes == []
    assert verdict.written == [("small-alpha", ("0", "1.1")), ("large-alpha", ("6", "inf"))]


@pytest.mark.parametrize(
    ("changes", "gap"),
    [
        ({"none": "1.100000000001 pi/2"}, "1.1 and 1.100000000001"),
        ({"regular": "2.000000000001 6"}, "2 and inf"),
        ({"regular": "2 4, 4.000000000001 6"}, "4 and inf"),
        ({"regular": "2 5.999999999999"}, "5.999999999999 and inf"),
        ({"exists": "1.57 1.999999999999"}, "1.999999999999 and inf"),
        ({"at_most_one": "1.57 1.999999999999"}, "1.999999999999 and inf"),
    ],
)
def test_one_tick_missing_breaks_the_whole_theorem(changes, gap):
    with pytest.raises(Rejected, match=f"alpha between {gap}$"):
        settle([span("0 inf")], found(**WHOLE | changes))


def test_a_count_continues_down_as_well_as_up():
    claims, assumes = settle([span("2 3")], found(at_most_one="3 4", exists="2.5 3", regular="2 3", stable="2 3"))
    assert (stated(claims), assumes) == (["unique-sops 2 3"], [])


def test_the_lemma_for_large_alpha_gives_the_slope_only_from_6_on():
    claims, _ = settle([span("2 inf")], found(**WHOLE | {"increasing": "2 5"}))
    assert stated(claims) == ["unique-sops 2 inf", "period-increasing 2 5", "period-increasing 6 inf"]


@pytest.mark.parametrize(
    ("wanted", "changes", "written"),
    [
        ("1.1 6", {}, []),
        ("1.1", {"none": "1.2 1.3"}, [("small-alpha", ("1.1", "1.1"))]),
        ("0.5 1.2", {}, [("small-alpha", ("0.5", "1.1"))]),
        ("6.5 7", {"regular": "6.5 7", "stable": "6.5 7"}, []),  # with no count, the cited theorems serve instead
        ("20", {}, [("large-alpha", ("20", "20"))]),
        ("5 7", {"regular": "2 8"}, [("large-alpha", ("6", "7"))]),
    ],
)
def test_a_verdict_names_the_written_lemmas_that_it_rests_on(wanted, changes, written):
    assert conclude([span(wanted)], found(**WHOLE | changes), {}).written == written


def test_a_range_is_open_at_0_at_infinity_and_where_it_starts_at_half_pi():
    assert [interval(*span(text)) for text in ("0 1", "2 inf", "0 inf")] == ["(0, 1]", "[2, inf)", "(0, inf)"]
    ranges = [interval(*span(text)) for text in ("pi/2 2", "pi/2", "1 pi/2", "pi/2+1 3")]
    assert ranges == ["(pi/2, 2]", "[pi/2, pi/2]", "[1, pi/2]", "[pi/2+1, 3]"]


def test_a_verdict_lists_the_enclosures_that_a_uniqueness_claim_reaches():
    ends = [("1.57", "1.6"), ("1.6", "1.7"), ("1.7", "1.8"), ("1.8", "1.9"), ("1.9", "2")]
    slabs = [Enclosure((ticks(lo), ticks(hi)), (4.0, 5.0), None) for lo, hi in ends]
    findings = found(**FULL)
    findings.branch, findings.steps = slabs[::-1] + slabs, Counter(sweep=2, merge=1)
    verdict = conclude([span("1.7 1.8"), span("1.5 pi/2")], findings, {"a": "00"})
    assert stated(verdict.claims) == ["no-sops 1.5 pi/2", "unique-sops 1.7 1.8", "period-increasing 1.7 1.8"]
    assert verdict.branch == slabs[2:3]
    assert conclude([span("1.7")], findings, {}).branch == slabs[1:3]
    assert ([*verdict.steps.items()], verdict.sha256) == ([("merge", 1), ("sweep", 2)], {"a": "00"})
    assert slabs[0].alpha == (1.57, 1.6)


@pytest.fixture
def file(tmp_path, monkeypatch):
    """Writes files of pieces that are taken on trust: grid 4 proves uniqueness, 5 stability, and 6 fails."""

    def trusted(record):
        if record.grid == 6:
            raise Rejected("a bad piece")
        part = [tuple(map(from_ticks, record.alpha))]
        findings = Findings(at_most_one=part, exists=part) if record.grid == 4 else Findings(stable=part)
        findings.steps["sweep"] = 1
        return findings

    def write(claim, *parts, grids=(4, 4, 4)):
        pieces = [piece(alpha=[*map(ticks, p.split())], grid=g) for p, g in zip(parts or [claim], grids, strict=False)]
        path = tmp_path / f"{len([*tmp_path.iterdir()])}.wcert"
        path.write_bytes(encode(header(claim.split(), len(pieces)), *pieces))
        return path

    monkeypatch.setattr(verify, "check_record", trusted)
    return write


def test_files_combine_into_maximal_claims(file):
    paths = [file("3 4", grids=[5]), file("1.7 1.8"), file("1.6 1.7", "1.6 1.65", "1.65 1.7"), file("1.75 1.9")]
    calls = []
    verdict = check(paths, progress=lambda *counts: calls.append(counts))
    assert verdict.claims == [Claim("unique-sops", ("1.6", "1.9")), Claim("unique-sops", ("3", "4"))]
    assert [theorem.partition("; ")[2] for theorem in verdict.assumes] == ["used for alpha in [3, 4]"] * 3
    assert verdict.sha256 == {str(path): hashlib.sha256(path.read_bytes()).hexdigest() for path in paths}
    assert (verdict.steps, calls) == ({"sweep": 5}, [(done, 5) for done in range(1, 6)])


def test_the_auditor_states_the_range(file):
    paths = [file("1.6 1.7"), file("1.7 2"), file("2 3", grids=[5])]
    for alpha, claim, assumes in [(["1.65", "19/10"], "1.65 1.9", 0), ("1.7", "1.7 1.7", 0), (("2", "3"), "2 3", 3)]:
        verdict = check(paths, alpha)
        assert (stated(verdict.claims), len(verdict.assumes)) == ([f"unique-sops {claim}"], assumes)


@pytest.mark.parametrize(
    ("alpha", "gap"),
    [
        ("pi/2 1.7", "between pi/2 and 1.6"),
        ("1.6 1.9", "between 1.7 and 1.8"),
        ("1.8 2", "between 1.9 and 2"),
        ("1.75", "= 1.75"),
    ],
)
def test_the_stated_range_must_lie_within_the_headers(file, alpha, gap):
    with pytest.raises(Rejected, match=f"^no file covers alpha {gap}$"):
        check([file("1.6 1.7", "1.5 2"), file("1.8 1.9")], alpha.split())


def test_a_claim_is_no_wider_than_its_header(file):
    assert stated(check(str(file("1.6 1.7", "1.58 2"))).claims) == ["unique-sops 1.6 1.7"]


def test_each_file_must_prove_its_own_header(file):
    honest, boastful = file("1.6 1.9"), file("1.6 1.9", "1.6 1.7")
    for paths in ([honest, boastful], [boastful, honest]):
        with pytest.raises(Rejected) as error:
            check(paths, "1.65")
        assert str(error.value) == f"{boastful}: nothing shows exactly one SOPS for alpha between 1.7 and 1.9"


@pytest.mark.parametrize("position", POSITIONS)
def test_one_bad_record_rejects_even_where_it_is_not_needed(file, position):
    grids = [4, 4, 4]
    grids[pick(range(3), position)] = 6
    bad = file("1.6 1.7", *["1.6 1.7"] * 3, grids=grids)
    with pytest.raises(Rejected) as error:
        check([file("2 3"), bad], "2")
    assert str(error.value) == f"{bad}: a bad piece"


@pytest.mark.parametrize(
    "alpha", [("1.7", "1.7"), ("pi/2", "pi/2"), ("1.1", "1.5"), ("6", "7"), ("20", "20"), ("-1", "0"), ("pi/2", "1.9")]
)
def test_a_file_without_records_proves_nothing(tmp_path, alpha):
    (tmp_path / "f").write_bytes(encode(header(alpha)))
    gap = f"= {alpha[0]}" if alpha[0] == alpha[1] else f"between {alpha[0]} and {alpha[1]}"
    with pytest.raises(Rejected, match=f"nothing .* alpha {gap}"):
        check(tmp_path / "f")


def test_bad_arguments_come_before_any_replay(file, tmp_path):
    bad = file("1.6 1.7", grids=[6])
    for arguments, cause in [([[]], "no file"), ([bad, []], "one value or two"), ([[bad, tmp_path]], "folder")]:
        with pytest.raises(Malformed, match=cause):
            check(*arguments)


def test_the_self_test_runs_first_at_the_checkers_precision(monkeypatch):
    def broken():
        raise RuntimeError(f"broken at {ctx.prec}")

    monkeypatch.setattr(verify, "self_test", broken)
    with ctx.workprec(10), pytest.raises(RuntimeError, match=f"broken at {PRECISION}$"):
        check([])


def test_half_pi_is_claimed_only_by_a_range_that_asks_for_it():
    point, above = parse_range(["pi/2"]), parse_range(["pi/2", "1.9"])
    found = Findings(none=[point], at_most_one=[above], exists=[above])
    assert stated(conclude([above], found, {}).claims) == ["unique-sops pi/2 1.9"]
    assert stated(conclude([point, above], found, {}).claims) == ["no-sops pi/2 pi/2", "unique-sops pi/2 1.9"]


def test_the_limit_on_cost_is_for_all_files_together_and_comes_before_any_replay(file):
    paths = [file("1.6 1.7", grids=[6]), file("1.7 1.8")]
    each = summarise(paths[0]).cost
    with pytest.raises(Malformed, match=r"0\.wcert: checking it would cost an estimated .* above the limit of 5e-05$"):
        check(paths, max_cost=each / 2)
    with pytest.raises(Malformed, match=r"1\.wcert: checking it and the files before it would cost"):
        check(paths, max_cost=1.9 * each)
    with pytest.raises(Rejected, match="a bad piece"):
        check(paths, max_cost=2 * each)


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "60"])
def test_a_limit_on_cost_is_a_positive_number(file, limit):
    with pytest.raises(Malformed, match="must be a positive number of seconds"):
        check(file("1.6 1.7"), max_cost=limit)


@pytest.mark.parametrize("kind", [Fraction, Decimal, np.float32])
def test_a_limit_on_cost_is_any_kind_of_number(file, kind):
    assert check(file("1.6 1.7"), max_cost=kind("60")).claims
    with pytest.raises(Malformed, match=r"above the limit of 1e-06$"):
        check(file("1.6 1.7"), max_cost=kind("1e-6"))


def test_the_first_reading_uses_the_jobs_too(file, monkeypatch):
    used = []
    monkeypatch.setattr(reader, "survey_records", lambda records, version, jobs: used.append(jobs) or 1.0)
    check(file("1.6 1.7"), jobs=3)
    assert used == [3]


def test_the_work_that_is_reported_adds_up_to_its_total(file):
    paths, calls = [file("1.6 1.7"), file("1.7 1.9", "1.7 1.8", "1.8 1.9")], []
    verify.check_files(paths, None, 1, None, lambda *work: calls.append(work))
    each = summarise(paths[0]).cost
    assert calls == [((n, pytest.approx(n * each)), (3, pytest.approx(3 * each))) for n in range(4)]


@pytest.mark.parametrize("change", ["replace", "remove"])
def test_a_file_that_changes_before_its_turn_is_refused(file, change):
    first, second, other = file("1.6 1.7"), file("1.7 1.8", grids=[6]), file("1.7 1.8")

    def meddle(done, total):
        other.replace(second) if change == "replace" else second.unlink()

    with pytest.raises(Malformed, match=f"^{second}: it changed during the check: (its SHA-256|cannot read)"):
        check([first, second], progress=meddle)


def test_a_file_that_changes_in_its_turn_is_replayed_as_it_was(file):
    path = file("1.6 1.8", "1.6 1.7", "1.7 1.8")
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    verdict = check(path, progress=lambda *_: path.write_bytes(b""))
    assert (verdict.sha256, verdict.steps) == ({str(path): digest}, {"sweep": 2})


def test_little_is_kept_of_each_file(file, monkeypatch):
    wanted, other = (Enclosure((ticks(lo), ticks(hi)), (4.0, 4.1), None) for lo, hi in [("1.6", "1.7"), (3, 4)])
    parts = [span("1.6 1.65"), span("1.65 1.7")]
    monkeypatch.setattr(verify, "check_record", lambda _: Findings(*[list(parts) for _ in range(6)], [wanted, other]))
    kept = verify.replay([summarise(file("1.6 1.7"))] * 5, [span("1.6 1.7")], Digits([]), 1, lambda *_: None)
    assert kept == Findings(*[[span("1.6 1.7")]] * 6, [wanted])


@many
@given(st.lists(st.sampled_from(["1.5", "1.57", "pi/2", "1.6", "1.65", "1.7", "2"]), min_size=2, max_size=2))
def test_an_enclosure_is_listed_only_if_a_claim_covers_a_stretch_of_it_or_names_one_alpha_in_it(ends):
    lo, hi = sorted(span(end)[0] for end in ends)
    edges = [ticks(x) for x in ("1.5", "1.57", "1.6", "1.7", "2", "3")]
    slabs, everywhere = [Enclosure(pair, (4.0, 4.1), None) for pair in pairwise(edges)], [span("1.5 3")]
    verdict = conclude([(lo, hi)], Findings(everywhere, everywhere, everywhere, branch=slabs), {})
    for slab in slabs:
        start, end = map(from_ticks, slab.ticks)
        covered = max(start, lo, HOPF) < min(end, hi) or (lo == hi > HOPF and start <= lo <= end)
        assert (slab in verdict.branch) == covered
