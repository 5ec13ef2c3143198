"""Work shared among the processor's cores, with results in order."""

import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")
R = TypeVar("R")

_MOST_WORKERS = 32
_WORTH_SHARING = 4


def mapped(
    function: Callable[[T], R], items: Iterable[T], expected: int
) -> Generator[R, None, None]:
    """Only a few items are taken ahead, so `items` may be endless and results are not hoarded."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    workers = min(cores, _MOST_WORKERS, expected)
    if workers < 2 or expected < _WORTH_SHARING:
        yield from map(function, items)
        return
    pool = ProcessPoolExecutor(workers, initializer=_leave_interrupts_to_parent)
    try:
        pending: deque[Future[R]] = deque()
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) > 3 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
