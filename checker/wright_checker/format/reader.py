"""From a file to a header and well-formed records, or to the reason why it is no certificate."""

import hashlib
import io
import os
import stat
from collections.abc import Iterator
from itertools import islice

import msgpack

from ..errors import Malformed
from .alpha import Range, parse_range
from .certificate import FORMAT, LINE_ENDS, VERSION, Certificate, Summary
from .columns import decode, fields, integers, lists, typed
from .limits import MAX_FILE, MAX_OBJECT, MAX_RECORDS
from .survey import survey_records

ACCIDENTS = {
    b"\x1f\x8b": "it is compressed with gzip: unpack it first",
    b"pk\x03\x04": "it is a zip archive: unpack it first",
    b"version https://git-lfs": "it is a Git LFS pointer: fetch the file with `git lfs pull`",
    b"<": "it is an HTML page: download the raw file",
    b"\xef\xbf\xbd": "it was saved as text: copy it again as a binary file",
}
FAULTS = {msgpack.OutOfData: "is truncated", msgpack.StackError: "is nested too deeply"}


def _load(path: str | os.PathLike[str]) -> bytes:
    try:
        status = os.stat(path)
        if not stat.S_ISREG(status.st_mode):
            raise Malformed("it is a folder" if stat.S_ISDIR(status.st_mode) else "it is not a regular file")
        with open(path, "rb") as file:
            data = file.read(min(status.st_size, MAX_FILE) + 1)
    except OSError as error:
        raise Malformed(f"cannot read it: {error.strerror}") from None
    if not 0 < len(data) <= MAX_FILE:
        raise Malformed(f"it is larger than the limit of {MAX_FILE} bytes" if data else "it is empty")
    for start, cause in ACCIDENTS.items():
        if data[:256].removeprefix(b"\xef\xbb\xbf").lstrip().lower().startswith(start):
            raise Malformed(cause)
    _, marker, rest = data[:512].partition(b"\xa3eol\xa4")
    if marker and len(rest) >= 4 and not rest.startswith(LINE_ENDS.encode()):
        raise Malformed("its line ends were converted: copy it again as a binary file")
    return data


def _objects(data: bytes) -> Iterator[bytes]:
    """The encoded objects, cut apart without decoding them."""
    unpacker = msgpack.Unpacker(io.BytesIO(data), max_buffer_size=MAX_FILE, read_size=2**16)
    while (start := unpacker.tell()) < len(data):
        try:
            unpacker.skip()
        except (msgpack.UnpackException, ValueError) as error:
            raise Malformed(f"the object at byte {start} {FAULTS.get(type(error), 'is not msgpack')}") from None
        if unpacker.tell() - start > MAX_OBJECT:
            raise Malformed(f"the object at byte {start} exceeds the limit of {MAX_OBJECT} bytes")
        yield data[start : unpacker.tell()]


def _parse(data: bytes) -> tuple[int, Range, list[bytes]]:
    """The version, the range, and the records as they are encoded."""
    objects = _objects(data)
    header = decode(first := next(objects))
    if type(header) is not dict or header.get("format") != FORMAT:
        raise Malformed(f"it does not begin with a header of format {FORMAT!r}")
    (version,) = typed([header.get("version")], int, "the version")
    if not 1 <= version <= VERSION:
        raise Malformed(f"it has version {version}, and this checker reads versions 1 to {VERSION}")
    fields([header], "format version eol alpha records", "the header")
    if header["eol"] != LINE_ENDS:
        raise Malformed("the header's eol is wrong")
    (ends,) = lists([header["alpha"]], 2, 2, "alpha")
    claim = parse_range([*typed(ends, str, "alpha")])
    if version == 1 and claim[1].infinite:
        raise Malformed("a range that ends at inf needs version 2, and the file has version 1")
    (count,) = integers([header["records"]], 0, MAX_RECORDS, "the number of records")
    records = [*islice(objects, count)]
    if len(records) < count:
        raise Malformed(f"it is truncated: it holds {len(records)} of its {count} records")
    if len(first) + sum(map(len, records)) < len(data):
        raise Malformed("there are extra bytes after its last record")
    return version, claim, records


def summarise(path: str | os.PathLike[str], jobs: int = 1) -> Summary:
    name = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in os.fspath(path))
    try:
        version, claim, records = _parse(data := _load(path))
        cost = survey_records(records, version, jobs)
    except Malformed as error:
        raise Malformed(f"{name}: {error}") from None
    return Summary(path, name, hashlib.sha256(data).hexdigest(), claim, len(records), cost)


def read_again(file: Summary) -> list[bytes]:
    """The records of the very bytes that were found well formed, and whose digest the verdict gives."""
    try:
        if hashlib.sha256(data := _load(file.path)).hexdigest() != file.sha256:
            raise Malformed("its SHA-256 is no longer the same")
    except Malformed as error:
        raise Malformed(f"{file.name}: it changed during the check: {error}") from None
    return list(_objects(data))[1:]


def read_certificate(path: str | os.PathLike[str]) -> Certificate:
    file = summarise(path)
    return Certificate(file.name, file.sha256, file.alpha, read_again(file))
