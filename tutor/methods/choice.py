"""Which method suits a problem, and which cannot take its subject at all."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.mechanics.stability import counted_redundants
from tutor.model.loads import DistributedLoad
from tutor.model.problem import Problem


def _needed(problem: Problem) -> tuple[str, str, str] | None:
    """For a subject that one method alone can work: that method, the key that says so, and the subject."""
    if problem.section:
        return "shape-factor", "section", "a section"
    if problem.space:
        return "indeterminacy", "joints", "a space structure"
    return ("influence-line", "influence", "an influence line") if problem.influence else None


def suited(problem: Problem) -> str:
    structure = problem.structure
    if needed := _needed(problem):
        return needed[0]
    if problem.load_factor or any(strength.is_stated for strength in problem.strengths.values()):
        return "plastic-kinematic"
    if structure.bars or problem.options.redundants:
        return "force" if counted_redundants(structure) > 0 else "statics"
    return "statics" if counted_redundants(structure) == 0 else "slope-deflection"


def require_straight_loads(problem: Problem, method: str) -> None:
    """Of the methods that cut a load at hinges or at sections that move."""
    structure = problem.structure
    curved = [m.name for m in structure.members for load in m.loads if isinstance(load, DistributedLoad) and load.curve]
    if curved and method in ("inflection-points", "influence-line", "plastic-kinematic", "plastic-static"):
        elastic = "statics" if counted_redundants(structure) == 0 else "slope-deflection or force"
        raise ProblemError(
            f"the intensity of the load on {curved[0]} is a curve, which {method} cannot work",
            f"For the elastic moments under it, use {elastic}. "
            "Or replace it by uniform loads over parts of the member, with 'from' and 'to'.",
            problem.lines.get("loads"),
        )


def require_subject(problem: Problem, method: str, line: int | None) -> None:
    needed = _needed(problem)
    if needed and needed[0] != method and not (method == "indeterminacy" and problem.influence):
        own, key, subject = needed
        cause = f"the problem is about {subject}, which {method} cannot work"
        raise ProblemError(cause, f"Use the {own} method.", line or problem.lines.get(key))
    if not needed and method in ("shape-factor", "influence-line"):
        example = "section: {shape: T, b: 120, d: 120, tf: 10, tw: 10}, in a file with no joints"
        what = example if method == "shape-factor" else "influence: {of: moment, at: 5}"
        remedy = f"Give it {what}. For this structure under its loads, use {suited(problem)}."
        raise ProblemError(f"the problem holds nothing for {method} to work", remedy, line)
