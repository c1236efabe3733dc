"""Derivations of the standard results. SymPy does the calculus, and each line of it is shown."""

from __future__ import annotations

from importlib import import_module
from typing import cast

from tutor.errors import ProblemError, choices
from tutor.problem.entry import Entry
from tutor.problem.keys import SENSES
from tutor.problem.loads import SENSE_ALIASES
from tutor.solution.working import Working

TOPICS = (
    *("slope-deflection", "fixed-end-moments", "stiffness", "carry-over", "kani"),
    *("shape-factors", "moment-curvature"),
)
"""Each is a module here with a `derive`. Its wording is templates/wording/derive-TOPIC.j2."""


def derive(topic: str, convention: str) -> Working:
    if topic not in TOPICS:
        raise ProblemError(f"there is no derivation '{topic}'", choices(topic, TOPICS))
    module = import_module(f"{__name__}.{topic.replace('-', '_')}")
    return cast(Working, module.derive(Entry(convention, "convention").keyword(SENSES, SENSE_ALIASES)))
