"""A collapse analysis up to its first line of working: which mechanisms there are, and which of them are worked."""

from __future__ import annotations

from dataclasses import dataclass

from tutor.methods.plastic.case import Case, cases
from tutor.methods.plastic.ranges import Ranges, ranges_of
from tutor.methods.plastic.repeats import is_repeat
from tutor.methods.plastic.statement import opened
from tutor.methods.plastic.trial_mechanism import TrialMechanism
from tutor.model.problem import Problem
from tutor.solution.worksheet import Sheet

_MOST_WORKED = 4
"""With more than these, a combination that does not govern is only tabulated."""


@dataclass(frozen=True)
class Analysis:
    sheet: Sheet
    general: Case
    """In the symbols of the working."""
    final: Case
    """With any given values put in."""
    ranges: Ranges | None
    """If the governing mechanism depends on the symbols."""
    mechanisms: list[TrialMechanism]

    @property
    def worked(self) -> list[TrialMechanism]:
        return [tried for tried in self.mechanisms if tried.is_worked]

    @property
    def compared(self) -> list[TrialMechanism]:
        """Those that have a load."""
        return [tried for tried in self.mechanisms if tried.found.factor]

    @property
    def only(self) -> TrialMechanism | None:
        """The mechanism, if there is no other to speak of."""
        return self.mechanisms[0] if len(self.mechanisms) == 1 else None


def analysed(problem: Problem, method: str) -> Analysis:
    general, final = cases(problem, method)
    ranges = ranges_of(final)
    general = final if ranges else general
    sheet = opened(problem, general, method)
    analysis = Analysis(sheet, general, final, ranges, _numbered(sheet, general, ranges))
    _choose_worked(analysis)
    return analysis


def _numbered(sheet: Sheet, case: Case, ranges: Ranges | None) -> list[TrialMechanism]:
    collapse = case.collapse
    listed = [TrialMechanism(sheet, case, t, n, t in collapse.governing) for n, t in enumerate(collapse.trials, 1)]
    for own in ranges.each if ranges else ():
        alike = [tried for tried in listed if set(tried.hinges) == {site.name for site in own.trial.hinges}]
        if same := next((tried for tried in alike if tried.found.factor == own.trial.factor), None):
            same.governs = True
            continue
        # One whose hinge left its segment at the first values of the symbols has a load at these.
        number = next((tried.number for tried in alike if not tried.found.factor), len(listed) + 1)
        listed[number - 1 : number] = [TrialMechanism(sheet, own.case, own.trial, number, True)]
    return listed


def _choose_worked(analysis: Analysis) -> None:
    """In a large structure, the first of each kind stands for the rest."""
    compared, is_large = analysis.compared, analysis.general.collapse.is_large
    firsts = {tried.kind: tried for tried in reversed(compared) if tried.kind != "combined"}
    leader = next(tried for tried in compared if tried.governs)
    for tried in analysis.mechanisms:
        if is_large:
            tried.is_worked = tried in (leader, *firsts.values()) or bool(analysis.ranges and tried.governs)
        else:
            is_needless = tried.kind == "combined" and not tried.governs and len(compared) > _MOST_WORKED
            tried.is_worked = tried in compared and not is_needless
        tried.is_alone = compared == [tried]
    worked = analysis.worked
    for index, tried in enumerate(worked):
        tried.original = next((other for other in worked[:index] if is_repeat(tried.found, other.found)), None)
