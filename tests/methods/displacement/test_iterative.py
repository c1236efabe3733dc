"""What moment distribution and Kani's method share."""

import re

import pytest

from support import assert_sound, refusal, solved, values
from support.iteration import assert_near_exact, captions, exact_results
from support.soundness import printed_equations

pytestmark = pytest.mark.parametrize("method", ["moment-distribution", "kani"])

BEAM = """
joints: {A: 0, B: L, C: 2L, D: 3L}
supports: {A: fixed, B: roller, C: roller, D: fixed}
"""


def test_given_values_go_in_after_the_iteration_in_symbols(method):
    loads = "loads: [{member: AB, udl: w}, {member: BC, force: P, at: L/2}]\ngiven: {L: 6, w: 10, P: 40}"
    solution = assert_near_exact(BEAM + loads, method)
    text = solution.render()
    assert text.index(r"($\times wL^{2}$)") < text.index("Putting in the values")
    assert_sound(solution, drawn=False)


def test_given_values_go_in_first_if_there_would_be_many_tables(method):
    loads = "loads: [{member: AB, udl: w}, {member: BC, udl: q}, {joint: C, moment: M}]\n"
    solution = assert_near_exact(BEAM + loads + "given: {L: 6, w: 10, q: 4, M: 9}", method)
    assert "the given values go in now" in solution.render()


def test_the_tolerance_holds_where_given_loads_nearly_cancel(method):
    loads = "loads: [{member: AB, udl: w}, {member: AB, force: P, at: L/2, direction: up}]\n"
    assert_near_exact(BEAM + loads + "given: {L: 6, w: 10, P: 39.9}", method)


def test_a_members_rigidity_is_not_called_by_the_name_of_the_common_one(method):
    beam = BEAM + "members: {AB: {I: 2I}, BC: {}, CD: {}}\nloads: [{member: AB, udl: w}]"
    assert_sound(solved(beam, method), drawn=False)


def test_what_is_left_over_in_a_check_comes_from_the_figures_as_printed(method):
    solution = solved("frame: {bays: [6, 4], storeys: [4], lateral: [30], udl: 24}", method)
    (line,) = (line for line in printed_equations(solution) if line.startswith(r"\Sigma M_{A0}"))
    assert not re.search(r"\d\d\.\d{4}", line)


TWO_SPANS = (
    "joints: {A: 0, B: L, C: 2L}\nsupports: {A: pinned, B: roller, C: roller}\nloads: [{member: [AB, BC], udl: w}]"
)
UNLIKE_SPANS = """joints: {A: 0, B: L_1, C: L_1 + L_2}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}}
supports: {A: fixed, B: roller, C: roller}
loads: [{member: AB, udl: w}, {member: BC, force: P, at: L_2/2}]"""
ONE_JOINT = """joints: {A: 0, B: 3, C: 7, D: 8.5}
supports: {A: fixed, B: roller, C: roller}
loads: [{member: AB, udl: 2}, {member: BC, force: 10, at: 1}, {joint: D, force: 4}, {joint: B, moment: 5}]"""
PORTAL = "frame: {bays: [4], storeys: [6], lateral: [40], udl: 20}\n"


@pytest.mark.parametrize("problem", [TWO_SPANS, UNLIKE_SPANS, ONE_JOINT])
def test_what_needs_no_iteration_is_exact(method, problem):
    assert_sound(exact_results(problem, method))


def test_two_equal_spans_are_worked_in_fractions(method):
    text = solved(TWO_SPANS, method).render()
    assert r"\frac{wL^{2}}{8}" in text
    assert not re.search(r"\d\.\d", text)


def test_an_iteration_with_symbols_in_its_factors_is_refused(method):
    problem = BEAM.replace("3L", "2L + a") + "loads: [{member: AB, udl: w}]\n"
    error = refusal(problem, method)
    assert "needs them as numbers" in error.cause and "slope-deflection" in error.remedy
    assert_near_exact(problem + "given: {L: 4, a: 3, w: 5}", method)


def test_the_real_sway_is_found_and_the_deflected_shape_drawn(method):
    solution = solved(PORTAL, method)
    assert any(line.startswith(r"\Delta =") for line in printed_equations(solution))
    assert values(solution)["dx_A1"] == pytest.approx(values(solved(PORTAL))["dx_A1"], rel=2e-3)
    assert "eflected shape" in captions(solution)[-1]


def test_only_stops_at_the_end_moments(method):
    text = solved(PORTAL + "find: [M_A0-A1]\noptions: {only: true}", method).render()
    assert "End moments" in text
    assert "Reactions" not in text and "Checks" not in text and r"\Delta = 0." not in text


@pytest.mark.parametrize("cycles", [1, 2, 3])
def test_the_error_that_is_named_is_the_greatest_in_its_table(method, cycles):
    text = solved(PORTAL + f"options: {{cycles: {cycles}}}", method).render()
    named = re.search(r"differ by \$([\d.]+)\$ at most", text)[1]
    row = next(line for line in text.splitlines() if line.startswith("| Error"))
    assert float(named) == max(map(float, re.findall(r"[\d.]+", row)))
    assert "unrounded" not in text


def test_a_ratio_of_stiffnesses_is_named_and_its_limits_given(method):
    text = solved(UNLIKE_SPANS, method).render()
    assert "3k + 4" in text and "If BC is rigid" in text


def test_a_long_denominator_is_named(method):
    problem = """joints: {O: [0, 0], A: [-a, 0], B: [b, 0], C: [0, -h]}
members: [AO, OB, CO]
supports: {A: fixed, B: pinned, C: fixed}
loads: [{joint: O, moment: M}]"""
    solution = exact_results(problem, method)
    assert solution.render().count("4ab + 3ah + 4bh") == 1
    assert_sound(solution)
