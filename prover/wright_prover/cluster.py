"""Run tasks on a Dask cluster."""

from collections.abc import Callable, Generator
from typing import Any

from .errors import Unsupported
from .plan import Task


def run_on_cluster(
    function: Callable[[Task], list[bytes]], tasks: list[Task], address: str
) -> Generator[list[bytes], None, None]:
    """The results in order. The scheduler gives the tasks of a lost worker to another."""
    try:
        import distributed
    except ImportError:
        raise Unsupported("--scheduler needs the extra `cluster`: pip install '.[cluster]'") from None
    connect: Any = distributed.Client
    try:
        client = connect(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise Unsupported(f"cannot reach a Dask scheduler at {address!r}: {error}") from None
    with client:
        for future in [client.submit(function, task, pure=False) for task in tasks]:
            yield future.result()
