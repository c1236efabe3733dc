"""`let`, and the options that choose what is printed."""

import pytest

import tutor

from support import refusal, solved, values

BEAM = """joints: {A: 0, B: L}
supports: {A: fixed, B: fixed}
loads: [{member: AB, force: P, at: a}]
"""


def test_a_later_abbreviation_may_use_an_earlier_one():
    named = tutor.loads(BEAM + "let: {b: L - a, r: b/L}")._model.abbreviations
    assert [(name, str(value)) for name, value in named.items()] == [("b", "L - a"), ("r", "1 - a/L")]


def test_other_values_may_use_an_abbreviation():
    given = "given: {L: 6, a: 2, P: 9}\n"
    named = solved(BEAM.replace("at: a", "at: b") + given + "let: {b: L - a}")
    assert values(named) == values(solved(BEAM.replace("at: a", "at: L - a") + given))


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("let: {a: L - a}", "both an abbreviation and a symbol"),
        ("let: {b: L - a, a: L/3}", "both an abbreviation and a symbol"),
        ("let: {EI: P*L^2}", "flexural rigidity"),
        ("let: {b: L - c}", "defined by c"),
        ("let: {b: 2}", "stands for a number"),
        ("let: {2b: L}", "not one symbol"),
        ("let: {b1: L - a, b_1: a}", "twice"),
        ("given: {b: 2}\nlet: {b: L - a}", "is an abbreviation"),
        ("vary: {b: [1, 2]}\nlet: {b: L - a}", "is an abbreviation"),
    ],
)
def test_a_bad_abbreviation_is_refused_with_its_line(lines, cause):
    error = refusal(BEAM + lines)
    assert cause in error.cause and error.line == 4


def test_the_options_that_choose_what_is_printed():
    options = tutor.loads(BEAM + "find: [M_AB]\noptions: {only: true, diagrams: Compression}")._model.options
    assert (options.only, options.diagrams) == (True, "compression")
    assert "tension" in refusal(BEAM + "options: {diagrams: top}").remedy
