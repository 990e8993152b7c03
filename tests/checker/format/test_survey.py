"""Records are tested many at once. The outcome must be that of testing each alone."""

import copy
from random import Random

import pytest
from support.forge import band, box, encode, hint, pack, piece, slab
from support.mutator import mutate
from wright_checker import Malformed
from wright_checker.format import survey
from wright_checker.format.records import parse_record
from wright_checker.format.survey import survey_records


def rich(grid, modes):
    """Each step that has arguments, at the edge of what its own grid and modes allow."""
    halves = pack([1] * 2 * modes, "e")
    cubes = [[0, 0, 5], [0, 2 * modes, 0.5], [7, halves * 2 * modes], [11, modes], [12, halves]]
    regions = [[0, 1, 9], [3, 0.5], [4, 2], [14, 5], band(0, 1, grid)]
    merges = [[0, 1, 1.5], [5, box(modes), cubes]]
    return piece(grid=grid, modes=modes, slabs=[slab(modes + 1)], regions=regions, cubes=merges)


RECORDS = [rich(4, 4), slab(), rich(5, 6), hint(), rich(4, 6), slab(5, unit=1.0), rich(5, 4)]
EIGHT_STEPS = piece(regions=[[1]] * 2, cubes=[[0, 1, 1.0], [1], [5, box(), [[1]] * 3]])


def refusal(records, version=2, jobs=1):
    with pytest.raises(Malformed) as error:
        survey_records([*map(encode, records)], version, jobs)
    return str(error.value)


@pytest.fixture(params=[1500, 2**20])
def batch_size(request, monkeypatch):
    monkeypatch.setattr(survey, "MAX_OBJECT", request.param)


def first_fault(records):
    for index, record in enumerate(records):
        try:
            parse_record(encode(record))
        except Malformed as error:
            return f"record {index}: {error}"
    return None


@pytest.mark.thorough
def test_a_batch_is_refused_exactly_when_one_of_its_records_is(batch_size):
    faults = set()
    for seed in range(150):
        records, rng = copy.deepcopy(RECORDS), Random(seed)
        for _ in range(1 + seed % 2):
            mutate(rng, records)
        if fault := first_fault(records):
            assert refusal(records) == fault
        else:
            assert survey_records([*map(encode, records)], 2, 1) > 0
        faults.add(fault)
    assert None in faults and len(faults) > 30


@pytest.mark.parametrize("key", ["grid", "modes"])
@pytest.mark.parametrize("index", [0, 1])
def test_a_step_is_held_to_the_size_of_its_own_piece(key, index):
    records = [rich(5, 5), rich(5, 5)]
    records[index][key] = 4
    assert refusal(records).startswith(f"record {index}: ")


@pytest.mark.parametrize("index", range(len(RECORDS)))
def test_the_first_faulty_record_is_named(batch_size, index):
    records = [*RECORDS[:index], piece(regions=[[4, 17]]), *RECORDS[index:], piece(grid=0)]
    assert refusal(records).startswith(f"record {index}: the number of rounds is 17")


@pytest.mark.parametrize("later", [hint(), piece(regions=[[1], [15], [1]])])
def test_a_record_that_needs_a_later_version_is_named(later):
    cause = "record 2: it needs version 2, and the file has version 1"
    assert refusal([EIGHT_STEPS, slab(), later, slab()], version=1) == cause


def test_the_limit_on_steps_counts_all_trees_of_all_records(batch_size, monkeypatch):
    records = [EIGHT_STEPS, slab(8), slab(8), EIGHT_STEPS]
    monkeypatch.setattr(survey, "MAX_FILE_STEPS", 16)
    assert survey_records([*map(encode, records)], 1, 1) > 0
    monkeypatch.setattr(survey, "MAX_FILE_STEPS", 15)
    assert refusal(records) == "it has at least 16 steps, and the limit is 15"


def test_the_limit_on_hints_holds_within_a_batch_and_across_them(monkeypatch):
    assert survey_records([encode(hint())] * 16, 2, 1) > 0
    assert refusal([hint()] * 17) == "the number of orbit hints is 17, outside the limits 0 to 16"
    monkeypatch.setattr(survey, "MAX_OBJECT", 200)
    assert survey_records([encode(hint())] * 16, 2, 1) > 0
    assert refusal([hint()] * 17) == "it has at least 17 orbit hints, and the limit is 16"


def test_a_batch_is_within_its_size_or_holds_one_record():
    batches = survey._batches([*enumerate(bytes(size) for size in (6, 2, 3, 1, 4, 5, 1, 1, 4, 6))], 5)
    assert [[index for index, _ in batch] for batch in batches] == [[0], [1, 2], [3, 4], [5], [6, 7], [8], [9]]


def test_naming_the_faulty_record_decodes_a_large_one_only_once_more(monkeypatch):
    decoded, decode = [], survey.decode
    monkeypatch.setattr(survey, "decode", lambda data: decoded.append(len(data)) or decode(data))
    large = piece(regions=[[1]] * 20_000 + [[4, 17]])
    assert refusal([slab(), large, *[piece()] * 200]).startswith("record 1: ")
    assert decoded.count(len(encode(large))) == 2


def test_the_cost_does_not_depend_on_the_batches(batch_size):
    encoded = [*map(encode, RECORDS)]
    assert survey_records(encoded, 2, 1) == pytest.approx(sum(survey_records([each], 2, 1) for each in encoded))
    assert survey_records([], 1, 1) == 0


@pytest.mark.slow
def test_workers_give_the_same_outcome(monkeypatch):
    monkeypatch.setattr(survey, "MAX_OBJECT", 1500)
    encoded, faulty = [*map(encode, RECORDS)], [*RECORDS, piece(modes=3), *RECORDS, piece(grid=0)]
    assert survey_records(encoded, 2, 2) == survey_records(encoded, 2, 1)
    assert refusal(faulty, jobs=2) == refusal(faulty) == "record 7: modes is 3, outside the limits 4 to 48"
