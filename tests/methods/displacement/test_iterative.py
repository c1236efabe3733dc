"""What moment distribution and Kani's method share."""

import re

import pytest

from support import assert_sound, solved
from support.iteration import assert_near_exact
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
    assert text.index("multiples of $wL^{2}$") < text.index("Putting in the values")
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
