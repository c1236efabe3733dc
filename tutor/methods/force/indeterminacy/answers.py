"""The verdict, and the table of results."""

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


def answers_step(counts: Counts, others: list[str]) -> None:
    results = counts.sheet.working.results = {name: counts.sheet.working.results[name] for name in RESULTS}
    counts.sheet.step("answers.title", is_answer=True)
    counts.tell("verdict", True, **{name: whole(counts.found(name)) for name in results})
    if asked := [name for name in dict.fromkeys(counts.sheet.problem.find) if name in results]:
        counts.sheet.say("answers.asked")
        counts.sheet.show(Equation((RESULTS[name], Boxed((Value(results[name].value),)))) for name in asked)
    head = [counts.text("heading", of=of) for of in ("quantity", "symbol", "value")]
    counts.sheet.table(
        head, [[counts.text("result", of=name), r.symbol, Value(r.value)] for name, r in results.items()]
    )
    if others:
        counts.tell("not_found", count=len(others))
