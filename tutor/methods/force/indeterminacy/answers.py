"""The verdict, and the table of results."""

from __future__ import annotations

from tutor.errors import ProblemError, choices
from tutor.methods.force.indeterminacy.letters import NAME, RESULTS, CountSheet, whole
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


def answers_step(sheet: CountSheet, others: list[str]) -> None:
    results = sheet.working.results = {name: sheet.working.results[name] for name in RESULTS}
    sheet.step("answers.title", is_answer=True)
    sheet.tell("verdict", True, **{name: whole(sheet.found(name)) for name in results})
    if asked := [name for name in dict.fromkeys(sheet.problem.find) if name in results]:
        sheet.say("answers.asked")
        sheet.show(Equation((RESULTS[name], Boxed((Value(results[name].value),)))) for name in asked)
    head = [sheet.text("heading", of=of) for of in ("quantity", "symbol", "value")]
    sheet.table(head, [[sheet.text("result", of=name), r.symbol, Value(r.value)] for name, r in results.items()])
    if others:
        sheet.tell("not_found", count=len(others))
