"""Sharing work among the cores."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from tutor.errors import ProblemError, as_warning
from tutor.render.templates import TemplateWarning

Task = TypeVar("Task")
Done = TypeVar("Done")

_MOST_ON_WINDOWS = 61


def cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_ON_WINDOWS)


def in_order(work: Callable[[Task], Done], tasks: Iterable[Task], jobs: int) -> Generator[Done]:
    """Only a few tasks are in hand at a time, so memory does not grow with their number."""
    if jobs == 1:
        yield from map(work, tasks)
        return
    # Typst starts threads, which a forked process would not have.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), serve_parent)
    waiting: deque[Future[Done]] = deque()
    try:
        for task in tasks:
            waiting.append(pool.submit(work, task))
            if len(waiting) > 2 * jobs:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    except BrokenProcessPool:
        raise ProblemError("a worker process was stopped, perhaps for lack of memory", "Try --jobs 1.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def serve_parent() -> None:
    """Ctrl-C is the parent's to handle, and a worker ends with its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.filterwarnings("ignore", r".*(gone, so|unedited passages)", TemplateWarning)  # The parent has said so.
    warnings.formatwarning = as_warning

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
