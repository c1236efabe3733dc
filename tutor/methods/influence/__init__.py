"""Influence lines, and the maximum effects of moving loads."""

from __future__ import annotations

from tutor.errors import ProblemError
from tutor.mechanics.stability import counted_redundants
from tutor.methods.influence.at_section import work_section
from tutor.methods.influence.deck import Deck
from tutor.methods.influence.mechanics.order import Undecided
from tutor.methods.influence.requirements import require_workable
from tutor.methods.influence.statement import state_question
from tutor.methods.influence.whole_beam import work_whole_beam
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.solution.working import Working

_MOST_SYMBOLS_IF_REDUNDANT = 3


def solve(problem: Problem) -> Working:
    for case in filter(None, (problem, problem.evaluated)):
        require_workable(case)
    deck = Deck(problem.evaluated if problem.evaluated and not _suits_symbols(problem) else problem)
    state_question(deck, problem)
    try:
        (work_whole_beam if deck.influence.effect.is_absolute else work_section)(deck)
    except Undecided:
        cause = (
            "the worst position of the loads depends on the values of the symbols in a way that has no short formula"
        )
        remedy = "Put values under given, or write every length as a multiple of one symbol."
        raise ProblemError(cause, remedy, problem.lines.get("moving") or problem.lines.get("loads")) from None
    return deck.sheet.working


def _suits_symbols(problem: Problem) -> bool:
    """Whether the line is worth deriving in symbols before the given values go in."""
    assert problem.influence and problem.evaluated and problem.evaluated.influence
    effect, given = problem.influence.effect, problem.evaluated.influence.effect
    symbols = symbols_in((problem.structure.joints, effect))
    if effect.is_absolute or symbols.isdisjoint(problem.given):
        return False
    if not effect.joint and any(place.x == given.at for place in problem.evaluated.structure.joints.values()):
        return False  # The section has landed on a joint, and a segment of the line has shrunk to nothing.
    return not counted_redundants(problem.structure) or len(symbols) <= _MOST_SYMBOLS_IF_REDUNDANT
