"""The cases of the orbit hint. Each stands beside a range that needs no record."""

import math

from support.forge import Document, encode, header, hint, pack, unpack

from .case import FOLDER, Case
from .valid import LEMMA, valid

# If x is the SOPS at 1.58 and L its period, then x((1 + L)t) solves the equation at 1.58(1 + L). This fits its history.
RAPID_ALPHA = "7.910031832093844"
RAPID_HISTORY = [
    *(-0.28558554, 0.978382992, 3.6047693, 0.663634518, -3.86627509, -2.77973983, 1.66995679, 3.72792587),
    *(0.94968856, -2.76487861, -2.79742546, 0.502064136, 2.94394165, 1.52254548, -1.69433003, -2.16068779),
    *(0.328695757, 1.52269485, 0.25401326, -0.606501865, -0.196777383, 0.116199827, 0.0436186576, -0.00469359317),
]
NO_RETURN = "the tube returns into itself"


def original():
    """The prover's hint for α = 2.5, with a radius of 10⁻¹¹."""
    return Document.read(FOLDER / "valid/orbit-hint.wcert")


def rejected():
    shifted = pack([term + 1e-9 for term in unpack(original().records[0]["history"])])
    rapid = {"alpha": RAPID_ALPHA, "history": pack(RAPID_HISTORY), "radius": 1e-6}
    for wrong, changes, printed in [
        ("a wrong history", {"history": shifted}, NO_RETURN),
        ("a tube too thin", {"radius": 1e-18}, NO_RETURN),
        ("no tube", {"radius": 0.0}, "are positive"),
        ("another alpha", {"alpha": "2.500000001"}, NO_RETURN),
        ("a rapidly oscillating orbit", rapid, "the history is negative"),
        ("too steep a history", {"history": pack([1000.0])}, "the polynomials follow the solution"),
        ("a period below 4", {"alpha": "2", "history": pack([0.01])}, "the period exceeds 4"),
        ("a late first zero", {"alpha": "1.1", "history": pack([1.0])}, "the first zero lies between 1 and 2"),
    ]:
        (document := original()).records[0] |= changes
        prints = f"orbit hint for alpha = .*{printed}"
        detail = ", whose history changes sign, so that step 1 fails" if changes is rapid else ""
        yield Case(1, f"orbit hint with {wrong}", document, f"An orbit hint with {wrong}{detail}.", prints)

    (document := original()).header["alpha"] = ["2.5", "2.5"]
    yield Case(1, "hint alone", document, "A true orbit hint settles nothing.", r"exactly one SOPS for alpha = 2\.5$")


def holding(count=1, version=2, **changes):
    return encode(header(records=count, version=version), *[hint(**changes)] * count)


# As in malformed.py.
SYNTAX = {
    "a hint in version 1": (holding(version=1), "needs version 2"),
    "a hint with an extra key": (holding(period=4.0), "exactly these keys"),
    "a hint with a float as alpha": (holding(alpha=2.5), "alpha has the wrong type"),
    "a hint with a comma in alpha": (holding(alpha="2,5"), "not a value of alpha"),
    "a hint with an int as the radius": (holding(radius=1), "the radius has the wrong type"),
    "a hint with NaN as the radius": (holding(radius=math.nan), "the radius is nan"),
    "a hint with NaN in the history": (holding(history=pack([math.nan])), "an entry of the history"),
    "a hint with too large a term": (holding(history=pack([2e6])), "an entry of the history"),
    **{
        f"a hint at {alpha}": (holding(alpha=alpha), "outside the limits 1.1 to 8")
        for alpha in ("1.09", "8.001", "inf", "pi/2+7")
    },
}
LIMITS = {
    "MAX_HINTS": {"17 hints": (holding(17), "the number of orbit hints is 17")},
    "MAX_HISTORY": {
        f"a hint with {size} bytes of history": (holding(history=bytes(size)), f"the history has {size} bytes")
        for size in (0, 12, 328)
    },
    "MAX_RADIUS": {
        "a hint with a negative radius": (holding(radius=-1e-9), "the radius is -1e-09"),
        "a hint with a radius above 1": (holding(radius=1.5), "the radius is 1.5"),
    },
}


def cases():
    return [valid("orbit hint", original(), "An orbit hint for an alpha that is not claimed.", LEMMA), *rejected()]
