"""What a comparison says of problems that are about plastic collapse."""

from __future__ import annotations

from dataclasses import replace

from tutor import methods
from tutor.comparisons.outcome import Outcome
from tutor.errors import ProblemError
from tutor.model.problem import Problem

_PLASTIC = ("plastic-kinematic", "plastic-static")


def is_plastic(problem: Problem) -> bool:
    stated = any(strength.is_stated for strength in problem.strengths.values())
    return stated or bool(problem.load_factor) or problem.method in _PLASTIC


def at_collapse(problem: Problem) -> Outcome | None:
    """With its main results alone. None if it is not about collapse, or the kinematic method refuses it."""
    if not is_plastic(problem):
        return None
    find = tuple(name for name in problem.find if name == "Mp")  # That changes the question.
    try:
        working = methods.solve(replace(problem, find=find, options=replace(problem.options, only=False)), _PLASTIC[0])
    except ProblemError:
        return None
    loads = {f"{symbol}_c" for symbol in problem.load_symbols}
    kept = {name: r for name, r in working.results.items() if name in ("Mp", "load_factor") or name in loads}
    return Outcome(problem, replace(working, results=kept))
