"""The hand methods, by family. Each is a function from a problem to its working."""

from __future__ import annotations

from importlib import import_module
from typing import cast

from tutor.errors import ProblemError, choices
from tutor.methods.choice import require_straight_loads, require_subject, suited
from tutor.methods.time_limit import time_limit
from tutor.model.problem import Problem
from tutor.solution.decimals import settle_numerals
from tutor.solution.working import Working

_MODULES = {
    "slope-deflection": "displacement.slope_deflection",
    "kinematics": "displacement.kinematics",
    "moment-distribution": "displacement.moment_distribution",
    "kani": "displacement.kani",
    "force": "force.flexibility",
    "statics": "force.statics",
    "indeterminacy": "force.indeterminacy",
    "portal": "approximate.portal",
    "cantilever": "approximate.cantilever",
    "factor": "approximate.factor",
    "inflection-points": "approximate.inflection_points",
    "substitute-frame": "approximate.substitute_frame",
    "influence-line": "influence",
    "shape-factor": "plastic.shape_factor",
    "plastic-kinematic": "plastic.kinematic",
    "plastic-static": "plastic.static",
}
"""Each has a `solve`. A method's wording is in templates/wording under its name."""

METHODS = tuple(_MODULES)

ITERATIVE = ("moment-distribution", "kani", "substitute-frame")
"""Their results are the figures that their tables reach."""


def named(written: str, line: int | None = None) -> str:
    name = written.lower().replace("_", "-").replace(" ", "-")
    if name not in METHODS:
        raise ProblemError(f"there is no method '{name}'", choices(name, METHODS), line)
    return name


def solve(problem: Problem, method: str | None = None) -> Working:
    """By the method named, else the problem's own, else the one that suits it."""
    line = None if method else problem.lines.get("method")
    name = named(method or problem.method or suited(problem), line)
    require_subject(problem, name, line)
    require_straight_loads(problem, name)
    module = import_module(f"{__name__}.{_MODULES[name]}")
    with time_limit(problem):
        working = cast(Working, module.solve(problem))
    settle_numerals(working)
    return working
