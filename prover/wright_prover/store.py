"""Files on disk: atomic writes, and the finished tasks of a run that has not ended."""

import contextlib
import hashlib
import os
from pathlib import Path

import msgpack
from wright_checker.certificate import VERSION

from .errors import Unsupported
from .plan import Task


def require_writable(path: Path) -> None:
    """Refuse a bad output path before any work is done."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise Unsupported(f"cannot write {str(path)!r}: it is a folder, or some other thing than a file")
    if not os.path.isdir(path.parent):
        raise Unsupported(f"cannot write {str(path)!r}: the folder {str(path.parent)!r} does not exist")
    if not os.access(path.parent, os.W_OK):
        raise Unsupported(f"cannot write {str(path)!r}: no permission to write in its folder")


def write_atomically(path: Path, data: bytes, folder: Path | None = None) -> None:
    """The path keeps its old content until all of the new is on disk."""
    temporary = (folder or path.parent) / f".{os.getpid()}.tmp"
    try:
        with temporary.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


class Checkpoints:
    """One file for each finished task, in a folder beside the output."""

    def __init__(self, output: Path) -> None:
        self.folder = output.with_name(output.name + ".partial")
        if self.folder.exists() and not self.folder.is_dir():
            raise Unsupported(f"cannot save finished work: {str(self.folder)!r} exists and is not a folder")
        self.folder.mkdir(exist_ok=True)

    def _path(self, task: Task) -> Path:
        return self.folder / (hashlib.sha256(f"{VERSION} {task!r}".encode()).hexdigest()[:32] + ".task")

    def load(self, task: Task) -> list[bytes] | None:
        """None if the task is not saved, or its file is damaged."""
        try:
            data = self._path(task).read_bytes()
        except OSError:
            return None
        return msgpack.unpackb(data[32:]) if hashlib.sha256(data[32:]).digest() == data[:32] else None

    def save(self, task: Task, records: list[bytes]) -> None:
        data = msgpack.packb(records)
        write_atomically(self._path(task), hashlib.sha256(data).digest() + data)

    def remove(self) -> None:
        for path in (*self.folder.glob("*.task"), *self.folder.glob(".*.tmp")):
            path.unlink(missing_ok=True)
        with contextlib.suppress(OSError):  # files that are not ours stay
            self.folder.rmdir()
