"""Collapse in symbols, where the mechanism that governs depends on them."""

import re
from random import Random

import pytest
import sympy

from tutor.solution.blocks import Figure

from support import assert_sound, refusal, solved, values

KINEMATIC, STATIC = "plastic-kinematic", "plastic-static"
FRAME = "joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nsupports: {A: fixed, D: fixed}\n"
PORTAL = FRAME + "loads: [{joint: B, force: H, direction: right}, {member: BC, force: V, at: L/2}]\n"
SPREAD = FRAME + "loads: [{joint: B, force: H, direction: right}, {member: BC, udl: w}]\n"
PROPPED = """
joints: {A: 0, B: L}
supports: {A: fixed, B: roller}
loads: [{member: AB, udl: w}, {member: AB, force: P, at: L/2}]
"""
OVERHUNG = "joints: {A: 0, B: L, C: L + a}\nsupports: {A: pinned, B: roller}\n"
OVERHANG = OVERHUNG + "loads: [{member: [AB, BC], udl: w}]\n"
LIFTED = OVERHUNG + "loads: [{member: AB, force: P, at: L/2}, {joint: C, force: Q}]\n"


def ranges(solution):
    """The note beside each boxed answer, without its markup."""
    notes = re.findall(r"\\boxed.* && (.*)", solution.render())
    return [re.sub(r"\\text|[{}\\ ,]", "", note.replace(r"\le", "<")).removeprefix("if") for note in notes]


def test_a_portal_is_answered_by_cases_with_an_interaction_diagram():
    solution = solved(PORTAL, KINEMATIC)
    exact = solution.results["load_factor"].exact
    assert isinstance(exact, sympy.Min)
    assert set(map(str, exact.args)) == {"8*Mp/(L*V)", "4*Mp/(H*h)", "12*Mp/(2*H*h + L*V)"}
    assert ranges(solution) == ["4Hh<VL", "VL<Hh", "VL<4HhandHh<VL"]
    assert "Interaction diagram." in solution.render() and solution.render("html").count("safe</") == 1
    assert_sound(solution)


def test_the_plastic_moment_needed_is_the_greatest():
    exact = solved(PORTAL + "load_factor: 2", KINEMATIC).results["Mp"].exact
    assert isinstance(exact, sympy.Max) and exact.subs({"H": 40, "V": 80, "L": 6, "h": 4}) == sympy.Rational(400, 3)


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (PROPPED, ["wL<4P", "4P<wL"]),
        (OVERHANG, ["2.414a<L", "L<2.414a"]),
        (LIFTED, ["6Qa<PL", "PL<6Qa"]),
        (SPREAD, ["8Hh<wL^2", "wL^2<Hh", "Hh<wL^2andwL^2<8Hh"]),
    ],
)
def test_one_formula_holds_in_every_range(problem, expected):
    """A plain least would fail where a hinge leaves its segment, or where a load lifts the span."""
    solution, random = solved(problem, KINEMATIC), Random(1)
    assert ranges(solution) == expected
    assert_sound(solution)
    exact = solution.results["load_factor"].exact
    for _ in range(6):
        given = {symbol.name: random.choice((1, 2, 5, 13, 40)) for symbol in sorted(exact.free_symbols, key=str)}
        numeric = values(solved(problem, KINEMATIC, given=given))["load_factor"]
        assert float(exact.subs(given)) == pytest.approx(numeric, rel=1e-9)


def test_the_static_method_has_the_same_cases():
    assert ranges(solved(LIFTED, STATIC)) == ranges(solved(LIFTED, KINEMATIC)) != []


def test_an_assumption_that_is_nearly_enough_leaves_two_cases():
    solution = solved(PORTAL + "assume: [3.95*H*h < V*L]", KINEMATIC)
    assert len(ranges(solution)) == 2 and "Interaction" not in solution.render()


def test_an_assumption_that_is_enough_is_given_as_the_reason():
    solution = solved(PORTAL.replace("fixed", "pinned") + "assume: [2*H*h < L*V]", KINEMATIC)
    text = solution.render()
    assert str(solution.results["load_factor"].exact) == "8*Mp/(2*H*h + L*V)"
    assert "Since $2Hh" in text and text.count("which is positive") == 2


def test_a_force_that_differs_from_case_to_case_is_refused():
    assert "assume" in refusal(PORTAL + "find: [Ry_A]", KINEMATIC).remedy


def test_a_condition_uses_the_names_that_the_working_has():
    beam = OVERHUNG.replace("+ a", "+ c").replace("pinned", "fixed")
    loads = "loads: [{member: AB, force: W, at: a}, {joint: C, force: W/4}]"
    assert ranges(solved(beam + loads, KINEMATIC)) == ["cL<2ab", "2ab<cL"]


def test_the_interaction_diagram_has_its_corners_where_the_lines_cross():
    step = solved(PORTAL, KINEMATIC)._working.steps[-1]
    boundary = next(block for block in step.blocks if isinstance(block, Figure)).draw.__self__._boundary()
    for corner in (1 + 0.5j, 0.5 + 1j):
        assert min(abs(point - corner) for _, point in boundary) < 1e-12
