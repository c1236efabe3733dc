"""Influence lines and moving loads: textbook values, the working, and what is refused."""

import re
from dataclasses import replace

import pytest
import sympy

import tutor
from tutor.algebra.number import Number
from tutor.figures.drawing import Label
from tutor.methods.influence import absolute_maximum, continuous, muller_breslau
from tutor.methods.influence.figures.structure import draw_question
from tutor.methods.influence.mechanics import placing
from tutor.methods.influence.mechanics.curves import X
from tutor.methods.influence.mechanics.resultant import ranked_placings
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value, evaluate, map_leaves
from tutor.solution.blocks import Equations

from support import EXAMPLES, assert_sound, example, refusal, solved, values

SPAN = "joints: {A: 0, B: 10}\nsupports: {A: pinned, B: roller}\n"
SYMBOLIC = "joints: {A: 0, B: L}\nsupports: {A: pinned, B: roller}\n"
PROPPED = "joints: {A: 0, B: L}\nsupports: {A: fixed, B: roller}\n"
TWO_SPANS = "joints: {A: 0, B: L, C: 2L}\nsupports: {A: pinned, B: roller, C: roller}\n"
OVERHANG = "joints: {A: 0, B: 8, C: 10}\nsupports: {A: pinned, B: roller}\n"
PRATT = """
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
bars: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, CH]
supports: {A: pinned, E: roller}
"""
DECK = "deck: [A, B, C, D, E]"


def exact(solution, name):
    return solution.results[name].exact


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (SYMBOLIC + "influence: {of: moment, at: x}\nmoving: {loads: [W]}", {"max": "W*x*(L-x)/L", "eudl": "2*W/L"}),
        (
            SYMBOLIC + "influence: {of: shear, at: a}\nmoving: {udl: w}",
            {"max": "w*(L-a)**2/(2*L)", "min": "-w*a**2/(2*L)"},
        ),
        (SYMBOLIC + "influence: {of: moment}\nmoving: {udl: w, length: c}", {"max": "w*c*(2*L-c)/8", "x_max": "L/2"}),
        (
            SYMBOLIC + "influence: {of: moment}\nmoving: {loads: [P, P], gaps: [d]}",
            {"max": "P*(L-d/2)**2/(2*L)", "x_max": "L/2-d/4"},
        ),
        (
            SYMBOLIC + "influence: {of: shear}\nmoving: {loads: [W], udl: w}",
            {"max": "W+w*L/2", "x_max": "0", "x_min": "L"},
        ),
        (PROPPED + "influence: {of: reaction, at: B, tabulate: [L/2]}", {"y(L/2)": "5/16"}),
        (PROPPED + "influence: {of: moment, at: A}\nmoving: {loads: [P]}", {"min": "-P*L/(3*sqrt(3))", "max": "0"}),
        (TWO_SPANS + "influence: {of: reaction, at: B}\nmoving: {udl: w}", {"max": "5*w*L/4"}),
        (
            TWO_SPANS + "influence: {of: moment}\nmoving: {udl: w}",
            {"max": "49*w*L**2/512", "x_max": "7*L/16", "min": "-w*L**2/8"},
        ),
    ],
)
def test_the_textbook_formulas(problem, expected):
    solution = solved(problem)
    symbols = {name: sympy.Symbol(name) for name in "LWPwacdx"}
    for name, formula in expected.items():
        assert sympy.cancel(exact(solution, name) - sympy.sympify(formula, symbols)) == 0
    assert_sound(solution, drawn=False)


def test_the_equations_are_derived_by_statics_and_written_in_factors():
    text = example("influence-overhang-moment").render()
    assert "moments about B" in text and r"\frac{10 - x}{2}" in text and "Müller-Breslau" in text


def test_the_section_of_greatest_moment_under_wheels_and_dead_load_is_worked_by_statics():
    solution = solved(
        """
        joints: {A: 0, B: 12}
        supports: {A: pinned, B: roller}
        loads: [{member: AB, udl: 6}, {member: AB, force: 12, at: 1}]
        influence: {of: moment}
        moving: {loads: [40, 60], gaps: [3]}
        """
    )
    assert values(solution)["x_max"] == pytest.approx(3 + 231 / 68)
    assert r"12 \times 11 + 40(12 - x) + 60(9 - x) + 6 \times 12 \times 6" in solution.render()
    assert_sound(solution, drawn=False)


@pytest.mark.parametrize("name", ["influence-truss", "influence-curved-chord", "influence-continuous"])
def test_no_fraction_stands_inside_another(name):
    assert not re.search(r"\\frac\{-?\\frac|\}\{\\frac", example(name).render())


def test_a_continuous_beam_is_worked_by_the_three_moment_equation():
    text = example("influence-three-spans").render()
    assert "three-moment" in text and "2(8 + 10)M_{B} + 10M_{C} = 36M_{B} + 10M_{C} = -T_{B}" in text


def test_each_wheel_is_tried_at_the_section():
    text = example("influence-train").render()
    assert all(f"| wheel {number} at K |" in text for number in (1, 2, 3, 4))
    assert r"\boxed{1888\ \text{kN m}} && \text{wheel 2 at K}" in text


def test_the_greatest_moment_may_have_a_wheel_off_the_span():
    got = values(solved(SPAN + "influence: {of: moment}\nmoving: {loads: [50, 50], gaps: [6]}"))
    assert (got["max"], got["x_max"]) == (125, 5)


def test_reversing_the_wheels_can_govern():
    problem = SPAN + "influence: {of: shear, at: 2}\nmoving: {loads: [40, 100], gaps: [3], reversible: %s}"
    assert [values(solved(problem % flag))["max"] for flag in ("false", "true")] == [82, 100]


def test_a_load_longer_than_the_span_stops_at_the_section_for_shear():
    got = values(solved(SPAN + "influence: {of: shear, at: 2.5}\nmoving: {udl: 16, length: 30}"))
    assert (got["max"], got["min"]) == (45, -5)


@pytest.mark.parametrize(
    ("side", "tip", "words"), [("", 1, "just right of B"), (", side: left", -0.25, "just left of B")]
)
def test_a_section_at_a_support_has_a_side(side, tip, words):
    solution = solved(OVERHANG + f"influence: {{of: shear, at: B{side}}}")
    assert values(solution)["y(10)"] == tip and words in solution.render()


def test_fixed_loads_are_added():
    loads = "loads: [{member: BA, udl: 2}, {joint: C, force: 10}]\n"
    got = values(solved(OVERHANG + loads + "influence: {of: moment, at: 4}\nmoving: {loads: [30]}"))
    assert (got["fixed"], got["max"], got["min"]) == (6, 66, -24)


def test_positions_are_named_as_numbers_in_the_units_of_the_file():
    got = values(solved(SPAN + "influence: {of: shear, at: 2.5}\ntabulate: [500 mm, 2.50, B]\nfind: [y(7)]"))
    assert [got[name] for name in ("y(0.5)", "y(2.5-)", "y(2.5+)", "y(B)", "y(7)")] == [-0.05, -0.25, 0.75, 0, 0.3]


def test_given_values_go_in_after_the_line_is_derived():
    solution = solved(SYMBOLIC + "influence: {of: shear, at: a}\nmoving: {loads: [P]}\ngiven: {L: 10, a: 4, P: 50}")
    assert values(solution)["max"] == 30 and r"\frac{L - x}{L}" in solution.render()


def test_given_values_may_put_the_section_on_a_joint():
    assert (
        values(solved(SYMBOLIC + "influence: {of: shear, at: a}\nmoving: {loads: [5]}\ngiven: {L: 8, a: 8}"))["min"]
        == -5
    )


def test_the_envelope_is_tabulated_at_the_sections_asked_for():
    problem = SPAN + "moving: {loads: [60, 40], gaps: [3]}\ninfluence: {of: moment%s}"
    assert "| $192$ | $190$ |" in solved(problem % ", tabulate: [4, 5]").render()
    assert "Envelopes" not in solved(problem % "").render()


@pytest.mark.parametrize(
    ("bar", "ordinates"),
    [
        ("FG", [-2 / 3, -4 / 3, -2 / 3]),
        ("CB", [1, 2 / 3, 1 / 3]),
        ("FC", [-5 / 12, 5 / 6, 5 / 12]),
        ("BF", [1, 0, 0]),
        ("CG", [0, 0, 0]),
    ],
)
def test_the_bars_of_a_pratt_truss(bar, ordinates):
    solution = solved(PRATT + f"influence: {{of: axial, member: {bar}, {DECK}}}")
    assert [values(solution)[f"y({x})"] for x in (4, 8, 12)] == pytest.approx(ordinates)
    assert_sound(solution)


def test_a_bar_is_found_by_the_method_of_sections():
    text = example("influence-curved-chord").render()
    assert "Cut BC, FG and FC" in text and "moments about O" in text


def test_a_truss_with_a_redundant_support():
    solution = solved(
        PRATT.replace("E: roller", "C: roller, E: roller") + f"influence: {{of: reaction, at: C, {DECK}}}"
    )
    assert values(solution)["y(8)"] == pytest.approx(1) and "redundant" in solution.render()
    assert_sound(solution)


def test_the_question_gives_no_answer_away():
    drawings = draw_question(tutor.load(EXAMPLES["influence-train"])._model, Style())
    labels = {"".join(run.text for run in s.runs) for d in drawings for s in d.shapes if isinstance(s, Label)}
    assert labels == {*"ABK1234", "80 kN", "150 kN", "100 kN", "2 m", "3 m", "8 m", "20 m"}


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (SPAN + "influence: {at: 5}", "what it is of"),
        (SPAN + "influence: {of: moment, at: 12}", "beyond"),
        (SPAN + "influence: {of: moment}", "no section"),
        (SPAN + "influence: {of: reaction}", "which reaction"),
        (SPAN + "influence: {of: axial, member: AB}", "no axial force"),
        (SPAN + "influence: {of: shear, at: A, side: left}", "no beam to the left"),
        (SPAN + "influence: {of: shear, at: 5, deck: [A, B]}", "for trusses"),
        (SPAN + "influence: {of: shear, at: 5}\nfind: [y(5)]", "two values"),
        (SPAN + "influence: {of: shear, at: 5}\nfind: [max]", "not a result"),
        (SPAN + "influence: {of: shear, at: 5}\nmoving: {loads: [1, 2]}", "gaps"),
        (SPAN + "influence: {of: shear, at: 5}\nmoving: {loads: [-1]}", "positive"),
        (SPAN + "influence: {of: shear, at: 5}\nmoving: {loads: [1], length: 2}", "there is none"),
        (SPAN + "influence: {of: shear, at: 5}\nloads: [{member: AB, force: 3, at: 5}]", "two values"),
        (SPAN + "influence: {of: shear, at: 5}\nloads: [{member: AB, moment: 3, at: 2}]", "couple"),
        (SPAN + "influence: {of: shear, at: 5}\nloads: [{member: AB, varying: [0, 3]}]", "varying"),
        (SPAN.replace("roller", "{type: roller, settles: 0.01}") + "influence: {of: shear, at: 5}", "moving"),
        (OVERHANG + "influence: {of: reaction, at: C}", "no vertical reaction"),
        (OVERHANG + "hinges: [B]\ninfluence: {of: reaction, at: A}", "unstable"),
        (OVERHANG + "influence: {of: moment}\nmoving: {loads: [5], udl: 2, length: 3}", "simple span"),
        (TWO_SPANS + "influence: {of: moment, at: a}", "depends on whether"),
        (TWO_SPANS.replace("2L", "L+b") + "influence: {of: moment}\nmoving: {loads: [P]}", "no short formula"),
        (PRATT + "influence: {of: axial, member: FC}", "where the loads travel"),
        (PRATT + f"influence: {{of: axial, member: AC, {DECK}}}", "no bar AC"),
        (PRATT + f"influence: {{of: moment, at: 4, {DECK}}}", "carry no moment"),
        (PRATT + f"influence: {{of: reaction, at: A, {DECK}}}\nloads: [{{joint: G, force: 4}}]", "off the deck"),
        ("joints: {A: [0, 0], B: [0, 3], C: [4, 3]}\nsupports: {A: fixed}\ninfluence: {of: moment, at: B}", "frame"),
    ],
)
def test_refusals(problem, words):
    error = refusal(problem)
    assert words in error.cause and error.line


def failed_checks(name):
    with pytest.raises(tutor.CheckError) as caught:
        example(name)
    return " ".join(caught.value.failed)


def test_a_wrong_line_fails_the_stiffness_check(monkeypatch):
    spans_of = continuous.spans_of
    monkeypatch.setattr(continuous, "spans_of", lambda beam: [replace(s, softness=s.length) for s in spans_of(beam)])
    assert "stiffness" in failed_checks("influence-three-spans")


def test_a_wrong_deflection_fails_the_stiffness_check(monkeypatch):
    monkeypatch.setattr(muller_breslau, "_integrated", lambda integrand, start: integrand + X**2)
    with pytest.raises(tutor.CheckError) as caught:
        solved(PROPPED + "influence: {of: reaction, at: B}")
    assert "stiffness" in " ".join(caught.value.failed)


def test_a_missed_position_fails_the_sweep(monkeypatch):
    monkeypatch.setattr(placing, "_corners", lambda line, *_: line.knots[:1])
    assert "No position" in failed_checks("influence-train")


def test_a_wrong_section_fails_against_the_envelope(monkeypatch):
    monkeypatch.setattr(absolute_maximum, "ranked_placings", lambda *given: ranked_placings(*given)[1:])
    assert "envelopes" in failed_checks("influence-absolute-maximum")


@pytest.mark.parametrize(("of", "count"), [("shear", 4), ("moment", 2)])
def test_the_formulas_for_the_envelopes_give_the_extremes_at_a_section(of, count):
    beam = "joints: {A: 0, B: 12}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, udl: 6}]\n"
    beam += "moving: {udl: 10, length: 4" + (", loads: [30]}" if of == "shear" else "}")
    blocks = (block for step in solved(f"{beam}\ninfluence: {{of: {of}}}")._working.steps for block in step.blocks)
    formulas = [line for block in blocks if isinstance(block, Equations) for line in block.lines if line.general]
    assert len(formulas) == count
    for z in (1, 6, 10):
        wanted = values(solved(f"{beam}\ninfluence: {{of: {of}, at: {z}}}"))
        for line in formulas:
            name, formula = line.sides
            start, stop = (
                (float(line.note.fields[key].number.at({})) for key in ("start", "stop")) if line.note else (0, 12)
            )
            if start <= z <= stop:
                put_in = map_leaves(formula, lambda leaf, z=z: Value(Number.of(z)) if leaf == Name("z") else leaf)
                assert float(evaluate(put_in).at({})) == pytest.approx(wanted[name.sub])
