import re
from fractions import Fraction

import pytest

import tutor
from tutor.methods.displacement.kani import factors, iteration
from tutor.teaching.key_values import key_values

from support import EXAMPLES, assert_sound, example, random_structures, refusal, solved, values
from support.iteration import assert_near_exact, with_options

NAME = "kani"


def kept(solution, *names):
    found = key_values(solution._working)
    return [float(found[name].result.value.at({})) for name in names]


def test_the_first_two_cycles_of_a_swaying_portal():
    solution = solved(
        """convention: counterclockwise
joints: {A: [0, 0], B: [0, 10], C: [20, 10], D: [20, 0]}
members: {AB: {}, BC: {EI: 4EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{member: BC, force: 16, at: 5}]""",
        NAME,
    )
    assert kept(solution, "mu_BA", "mu_BC", "nu_AB", "Mr_B", "Mr_C") == pytest.approx([-1 / 6, -1 / 3, -0.75, 45, -15])
    assert kept(solution, "rot1_BA", "rot1_CD", "disp1_AB") == pytest.approx([-7.5, 5, 1.875])
    assert kept(solution, "rot2_BC") == pytest.approx([-(45 + 10 + 1.875) / 3])
    assert "Kani's diagram" in solution.render()


def test_the_storey_shear_takes_in_loads_on_the_columns():
    assert kept(example("two-storey-sway", NAME), "Q_1", "Q_2", "Ms_1") == pytest.approx([13.5, 4.5, -13.5])


def test_a_pinned_foot_counts_as_half_as_high_again():
    solution = solved("frame: {bays: [6], storeys: [4], lateral: [30], base: pinned}", NAME)
    assert kept(solution, "nu_A0-A1", "Ms_1") == pytest.approx([-1, 60])
    assert values(solution)["M_A1-A0"] == pytest.approx(-60, rel=1e-3)


def test_a_pinned_end_may_be_iterated_like_any_other():
    solution = with_options("three-span-kips", NAME, modified=False)
    assert kept(solution, "mu_DC") == [-0.5]
    assert values(solution)["M_CB"] == pytest.approx(-238.38, abs=0.25)


def test_stopping_short_is_said_with_its_error():
    solution = with_options("two-storey-sway", NAME, cycles=3)
    assert "stopped after 3 cycles, as asked, short of the tolerance" in solution.render()
    assert "of cycles 1 to 3." in solution.render()
    assert_sound(solution)


SLOW = "frame: {bays: [8], storeys: [3], lateral: [10], base: pinned, columns: {EI: 12EI}}"


def test_a_slow_iteration_lists_only_some_of_its_cycles():
    solution = assert_near_exact(SLOW, NAME)
    assert re.search(r"of cycles 1 to 7 and \d\d+\.", solution.render())


def test_the_diagram_comes_first_and_the_sums_are_its_figures():
    solution = example("two-storey-sway", NAME)
    text = solution.render()
    assert text.index("Kani's diagram") < text.index("| Sum | Cycle 1") < text.index("End moments")
    assert "$-13.50 - 0.91 + 0.61 = -13.80$" in text


@pytest.mark.parametrize(
    ("name", "places"), [("two-storey-sway", 2), ("portal-unequal-legs", 2), ("three-span-kips", 1)]
)
def test_end_moments_have_no_more_figures_than_are_right(name, places):
    got, exact = values(example(name, NAME)), values(example(name, "slope-deflection"))
    for key in (key for key in exact if key.startswith("M_")):
        assert got[key] == round(got[key], places) == pytest.approx(exact[key], abs=0.76 / 10**places)


def test_a_joint_of_two_members_balances_to_the_last_figure():
    solution = solved(
        """joints: {A: [0, 0], B: [0, 5], C: [6, 5], D: [6, 2], E: [8, 5]}
members: {AB: {EI: 1.5EI}, BC: {EI: 2EI}, CD: {}, CE: {}}
supports: {A: fixed, D: pinned}
loads: [{member: AB, force: 20, at: 3, direction: right}, {member: BC, udl: 24}, {joint: E, force: 15}]""",
        NAME,
    )
    assert values(solution)["M_BA"] == -values(solution)["M_BC"] == 31.31
    assert "| End | AB | BA | BC | CB | CD | CE | DC |" in solution.render()


def test_a_table_of_multiples_is_not_cut():
    problem = """joints: {A: 0, B: L, C: 2.5L, D: 3.5L}
supports: {A: fixed, B: roller, C: roller, D: pinned}
loads: [{member: [AB, BC], udl: w}, {member: CD, force: P, at: L/2}]"""
    text = solved(problem, NAME).render()
    assert text.count("| End | AB | BA | BC | CB | CD | DC |") == text.count("| End | AB") == 2


def test_one_that_does_not_settle_is_refused(monkeypatch):
    monkeypatch.setattr(iteration, "_MOST_CYCLES", 20)
    assert "has not settled after 20 cycles" in refusal(SLOW, NAME).cause


def test_symbols_and_displacements():
    solution = assert_near_exact(EXAMPLES["distribution-in-symbols"].read_text(), NAME)
    exact = values(example("distribution-in-symbols", "slope-deflection"))
    assert values(solution)["dx_B"] == pytest.approx(exact["dx_B"], rel=1e-2)
    assert_sound(solution)


THROUGH_TWO_STOREYS = """joints: {A: [0, 0], B: [0, 3], C: [0, 6], D: [4, 0], E: [4, 3], F: [8, 0], G: [8, 6]}
members: [AB, BC, BE, DE, CG, FG]
supports: {A: fixed, D: fixed, F: fixed}
loads: [{joint: C, force: 10, direction: right}]"""
VIERENDEEL = """joints: {A: [0, 0], B: [3, 0], C: [7, 0], D: [0, 3], E: [3, 3], F: [7, 3]}
members: [AB, BC, DE, EF, AD, BE, CF]
supports: {A: pinned, C: roller}
loads: [{joint: B, force: 60}]"""


@pytest.mark.parametrize("problem", [THROUGH_TWO_STOREYS, THROUGH_TWO_STOREYS.replace("F: fixed", "F: pinned")])
def test_a_column_may_pass_a_floor(problem):
    solution = assert_near_exact(problem + "\nfind: [dx_G]", NAME)
    assert "FG sways with more than one storey" in solution.render()
    assert values(solution)["dx_G"] == pytest.approx(values(solved(problem, "slope-deflection"))["dx_G"], rel=1e-2)


def test_the_panels_of_a_vierendeel_girder_are_storeys_on_their_sides():
    assert_sound(assert_near_exact(VIERENDEEL, NAME))


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (EXAMPLES["gable-frame"].read_text(), "slopes"),
        (EXAMPLES["symbolic-portal"].read_text(), "needs them as numbers"),
    ],
)
def test_what_it_cannot_take_is_refused_with_a_method_that_can(problem, words):
    error = refusal(problem, NAME)
    assert words in error.cause
    assert "slope-deflection" in error.remedy
    assert error.line


def test_a_wrong_rule_fails_the_checks(monkeypatch):
    monkeypatch.setattr(factors, "PINNED_HEIGHT", Fraction(1))
    with pytest.raises(tutor.CheckError, match="stiffness analysis"):
        example("kani-pinned-foot")


def test_random_buildings_agree_with_slope_deflection():
    for seed, data in random_structures.stable(random_structures.building, 6):
        solution = assert_near_exact(data | {"options": {"modified": seed % 3 > 0}}, NAME)
        if seed == 1:
            assert_sound(solution)


def test_random_beams_agree_with_slope_deflection():
    beams = [data for _, data in random_structures.stable(random_structures.beam, 9)]
    supported = [data for data in beams if set(list(data["joints"])[1:-1]) <= data["supports"].keys()]
    assert len(supported) > 4
    for data in supported:
        assert_near_exact(data, NAME)


@pytest.mark.parametrize(("convention", "sign"), [("clockwise", "-"), ("counterclockwise", "")])
def test_the_rule_for_a_sway_to_the_right_has_the_sign_of_the_convention(convention, sign):
    text = solved(f"frame: {{bays: [6], storeys: [4], lateral: [30]}}\nconvention: {convention}", NAME).render()
    assert rf"\delta = {sign}M^" in text
    assert f"= {sign}6EI" in text
