"""Ending work that has swollen."""

from __future__ import annotations

import _imp
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from tutor.errors import ProblemError
from tutor.model.problem import Problem

_AGAIN = 0.01
"""Seconds between looks at a thread that is importing."""
_LOST = 1
"""After this many seconds an interruption is repeated: one that lands in a finaliser is dropped."""


class _TimeIsUp(BaseException):
    """Not an Exception, so that no library on the way can swallow it."""


def _imports(thread: int) -> int:
    """How deep it is in importing. A program may well solve a problem while it is itself being imported."""
    frames = traceback.walk_stack(sys._current_frames()[thread])
    return sum(frame.f_code.co_name == "_find_and_load" for frame, _ in frames)


@contextmanager
def time_limit(problem: Problem) -> Iterator[None]:
    """A timer raises in the working thread. Unlike a signal, that works on Windows and away from the main thread."""
    seconds, worker, lock = problem.options.time_limit, threading.get_ident(), threading.Lock()
    finished = threading.Event()

    def watch() -> None:
        wait = seconds
        while not finished.wait(wait):
            import ctypes

            wait = _AGAIN
            with lock:
                # SymPy imports parts of itself as it works, and one that is cut short stays broken.
                _imp.acquire_lock()  # No import can start between the look and the interruption.
                try:
                    if not finished.is_set() and _imports(worker) <= outer:
                        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(worker), ctypes.py_object(_TimeIsUp))
                        wait = _LOST
                finally:
                    _imp.release_lock()

    outer, timer = _imports(worker), threading.Thread(target=watch, daemon=True)
    try:
        try:
            timer.start()
            yield
        finally:
            with lock:
                finished.set()
    except _TimeIsUp:
        longer = f"allow longer with --time-limit {5 * seconds:g}, or options: {{time_limit: {5 * seconds:g}}}"
        cause, remedy = f"the working is not finished after {seconds:g} s", f"Analyse a smaller structure, or {longer}."
        if problem.is_symbolic:
            symbols = ", ".join(sorted(problem.symbols - problem.common_rigidity.symbols)[:8])
            cause += ": in these symbols its expressions swell"
            remedy = f"Give some of {symbols} values, lengths first, in place of the symbols; or {longer}."
        raise ProblemError(cause, remedy, problem.lines.get("joints") or problem.lines.get("frame")) from None
