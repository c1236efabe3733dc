"""The verdict, and the counts that are asked for."""

from __future__ import annotations

from tutor.errors import ProblemError, choices
from tutor.methods.force.indeterminacy.letters import NAME, RESULTS, Counts, whole
from tutor.model.problem import Problem
from tutor.notation.terms import Boxed, Value
from tutor.solution.blocks import Equation


def others_asked(problem: Problem) -> list[str]:
    """What `find` names besides the counts. That is a fault only in a file that was written for this method."""
    others = [name for name in problem.find if name not in RESULTS]
    if others and (problem.space or (problem.method or "").lower() == NAME):
        cause = f"'{others[0]}' is not a result that counting gives"
        raise ProblemError(cause, choices(others[0], RESULTS), problem.lines.get("find"))
    return others


def is_wanted(problem: Problem, *results: str) -> bool:
    return not problem.options.only or any(result in problem.find for result in results)


def answers_step(counts: Counts, others: list[str]) -> None:
    sheet, found = counts.sheet, counts.sheet.working.results
    results = sheet.working.results = {name: found[name] for name in RESULTS if name in found}
    sheet.step("answers.title", is_answer=True)
    counts.tell(
        "conclusion", True, **{name: whole(counts.found(name)) if name in results else None for name in RESULTS}
    )
    asked = [name for name in dict.fromkeys(sheet.problem.find) if name in results]
    sheet.show(Equation((RESULTS[name], Boxed((Value(results[name].value),)))) for name in asked)
    if others:
        counts.tell("not_found", count=len(others))
