"""Which mechanisms are worked in full, and the table that compares them all."""

from __future__ import annotations

from collections.abc import Mapping

from tutor.algebra.forms import decimalised
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.methods.common.statement import stated_values
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.mechanics.trial import Trial
from tutor.methods.plastic.trial_mechanism import keep_answer, scope_for
from tutor.methods.plastic.writing import plain, stated
from tutor.notation.terms import Value
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_NAMES_IN_A_CELL = 5


def worked_in_full(case: Case) -> list[Trial]:
    """In a large structure, the first of each kind stands for the rest."""
    collapse = case.collapse
    trials = [trial for trial in collapse.trials if trial.external]
    if not collapse.is_large:
        return trials
    firsts = {collapse.kind(trial): trial for trial in reversed(trials) if trial.factor}
    return [trial for trial in trials if trial in firsts.values() or trial is collapse.governing[0]]


def hinge_cell(trial: Trial) -> Text:
    names = [site.name for site in trial.hinges]
    return Text("plastic.hinge_cell", names=names, short=len("".join(names)) <= 5 * _NAMES_IN_A_CELL)


def comparison_step(sheet: Sheet, general: Case, final: Case) -> None:
    collapse, question = general.collapse, general.question
    answers = {trial: question.answer(trial.factor) for trial in collapse.trials if trial.factor}
    sheet.scope, sheet.problem = scope_for(final), final.problem
    if general is not final:
        answers = _given_step(sheet, general, answers)
    sheet.step("plastic.comparison_title", several=len(answers) > 1)
    full, unknown = worked_in_full(general), Value(Number.symbol(question.symbol))
    for trial in (trial for trial in answers if trial not in full):
        keep_answer(sheet, general, trial, answers[trial])
    if len(answers) > 1:
        unit = sheet.unit(question.dimension) if question.dimension and not final.answer.symbols else None
        head: list[Cell] = [Text("plastic.comparison_heading", column=n, method=sheet.working.method) for n in range(3)]
        head += [Text("answers.column", name=unknown, unit=unit), ""]
        sheet.table(head, (_row(general, trial, answer) for trial, answer in answers.items()))
    sheet.say(
        f"{sheet.working.method}.governs",
        numbers=[general.number(trial) for trial in collapse.governing],
        design=question.is_design,
        alone=len(answers) == 1,
        unknown=unknown,
    )
    sheet.show([Equation((question.name(), *stated(sheet, final.answer, question.dimension, boxed=True)))])
    if general is not final and len(collapse.trials) > 1:
        sheet.explain("plastic.other_values")


def _given_step(sheet: Sheet, case: Case, formulae: Mapping[Trial, Number]) -> dict[Trial, Number]:
    given, question = case.stated.given, case.question
    answers = {trial: substitute(formula, given) for trial, formula in formulae.items()}
    sheet.step("given.title")
    sheet.say("given.values", values=stated_values(given), units=case.stated.units)
    lines = []
    for trial, formula in formulae.items():
        working = [] if formula.symbols.isdisjoint(given) else [Value(formula, given)]
        result = sheet.measure(decimalised(answers[trial]), question.dimension)
        lines.append(Equation((question.name(case.number(trial)), *working, result)))
        keep_answer(sheet, case, trial, answers[trial])
    sheet.show(lines)
    return answers


def _row(case: Case, trial: Trial, answer: Number) -> list[Cell]:
    verdict = Text("plastic.verdict") if trial in case.collapse.governing else ""
    kind = Text("plastic.kind", kind=case.collapse.kind(trial))
    return [str(case.number(trial)), kind, hinge_cell(trial), plain(answer), verdict]
