"""Statics: textbook values, the order of the working, and what it refuses."""

import json
from dataclasses import replace
from random import Random

import pytest
from sympy import symbols

import tutor
from tutor.methods.force import tree
from tutor.methods.force.statics import integrals, sums

from support import EXAMPLES, assert_sound, example, random_trusses, refusal, solved, values
from support.results import assert_formula, assert_values

TRIANGLE = "joints: {A: [0, 0], B: [4, 0], C: [4, 3]}\nbars: [AB, BC, AC]\n"


def titles(solution):
    return [step["title"] for step in json.loads(solution.render("json"))["steps"]]


def test_it_is_the_default_for_a_determinate_structure():
    solution = example("statics-hinged-beam")
    assert solution.method == "statics"
    assert_values(solution, Ry_A=19, Ry_B=44, Ry_D=5, M_BA=30, Mmax_AB=19**2 / 16, dy_C=-16, theta_CD=13.5)


def test_a_hinge_gives_an_equation_of_condition_and_every_segment_its_equations():
    text = example("statics-hinged-beam").render()
    assert "No moment passes at C" in text and r"\Sigma M_{C}" in text
    assert "| $-5$ | $15x - 20(x - 1)$ |" in text


def test_deflections_of_a_simple_beam_in_symbols():
    solution = solved(
        "joints: {A: 0, C: a, B: a + b}\nsupports: {A: pinned, B: roller}\nloads: [{joint: C, force: P}]\n"
        "find: [dy_C, theta_A]"
    )
    P, a, b, EI = symbols("P a b EI")
    assert_formula(solution, "dy_C", -P * a**2 * b**2 / (3 * EI * (a + b)))
    assert_formula(solution, "theta_A", P * a * b * (a + 2 * b) / (6 * EI * (a + b)))
    assert_sound(solution)


@pytest.mark.parametrize(("convention", "sense"), [("clockwise", 1), ("counterclockwise", -1)])
def test_a_cantilever_with_given_values(convention, sense):
    solution = solved(
        "joints: {A: 0, B: L}\nmembers: [BA]\nsupports: {A: fixed}\nloads: [{member: AB, varying: [w, 0]}]\n"
        "find: [dy_B, theta_B]\ngiven: {w: 6, L: 2, EI: 100}",
        convention=convention,
    )
    assert_values(solution, Rm_A=-4 * sense, dy_B=-6 * 2**4 / 3000, theta_B=sense * 6 * 2**3 / 2400)
    assert titles(solution).index("Shear and moment equations") < titles(solution).index("Putting in the values")
    assert_sound(solution)


def test_an_arch_on_feet_at_two_levels_needs_two_equations_together():
    solution = solved(
        "joints: {A: [0, 0], C: [4, 4], B: [8, 1]}\nhinges: [C]\nsupports: {A: pinned, B: pinned}\n"
        "loads: [{joint: C, force: 70}]"
    )
    assert_values(solution, Rx_A=40, Ry_A=40, Ry_B=30, N_CB=-50, M_AC=0)
    assert_sound(solution)


def test_a_beam_between_two_pins_is_determinate_until_a_load_acts_along_it():
    beam = "joints: {A: 0, B: 4}\nsupports: {A: pinned, B: pinned}\nloads: [{member: AB, force: 8, at: 1%s}]"
    assert_values(solved(beam % "", "statics"), Ry_A=6, Rx_A=0, Rx_B=0)
    assert "indeterminate to degree 1" in refusal(beam % ", direction: 300", "statics").cause


def test_a_trussed_beam_with_a_hinge():
    solution = solved(
        "joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, -3]}\nmembers: [AB, BC]\nbars: [AD, DC, BD]\nhinges: [B]\n"
        "supports: {A: pinned, C: roller}\nloads: [{member: [AB, BC], udl: 6}]"
    )
    assert_values(solution, N_BD=-24, N_AD=20, N_DA=20, N_AB=-16, Mmax_AB=12)
    assert_sound(solution)


def test_zero_force_bars_are_found_before_the_joints_are_worked():
    solution = example("truss-sections")
    assert solution.render().index("Zero-force bars") < solution.render().index("| Joint | Equilibrium |")
    assert "At D all the forces but one lie along the same line" in solution.render()


def test_one_section_gives_the_three_bars_that_it_cuts():
    solution = example("truss-sections")
    text = solution.render()
    assert text.count("It is cut free") == 1 and "through BC, FG and FC" in text
    assert "meet at O" in text
    assert "The methods of joints and of sections agree" in [check.name for check in solution.checks]


def test_a_truss_with_three_bars_at_every_joint():
    assert "No joint is left with only two unknown forces" in example("truss-complex").render()


def test_a_truss_that_no_section_opens_is_solved_all_together():
    solution = solved(
        {
            "joints": dict(zip("ABCDEFGH", ([0, 0], [6, 0], [9, 3], [9, 7], [5, 9], [1, 9], [-2, 6], [-2, 3]))),
            "bars": ["AB", "BC", "CD", "DE", "EF", "FG", "GH", "HA", "AE", "BF", "CG", "DH", "AC"],
            "supports": {"A": "pinned", "B": "roller"},
            "loads": [{"joint": list("DEFG"), "force": 10}, {"joint": "H", "force": 5, "direction": "right"}],
        }
    )
    assert "must be solved together" in solution.render()
    assert_sound(solution, drawn=False)


def test_heat_and_settlement_move_a_determinate_truss_without_stressing_it():
    solution = solved(
        TRIANGLE + "EA: 1000\nsupports: {A: pinned, B: {type: roller, settles: 4 mm}}\n"
        "loads: [{member: AC, heat: 20, alpha: 1e-5}]\nfind: [dx_C]"
    )
    assert_values(solution, N_AC=0, dx_C=1.25 * 20e-5 * 5 + 0.004 * 3 / 4)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("problem", "cause", "remedy"),
    [
        ("joints: {A: 0, B: 4}\nsupports: {A: fixed, B: roller}", "indeterminate to degree 1", "slope-deflection"),
        (TRIANGLE + "supports: {A: pinned, B: pinned}", "indeterminate to degree 1", "the force method"),
        (TRIANGLE + "supports: {A: roller, B: roller}", "unstable", "pinned"),
        (TRIANGLE + "supports: {A: pinned, B: roller}\nfind: [theta_C]", "C is a hinge", "dx_C"),
        (TRIANGLE + "supports: {A: pinned, B: roller}\nfind: [M_AB]", "not a result", ""),
    ],
)
def test_refusals(problem, cause, remedy):
    error = refusal(problem, "statics")
    assert cause in error.cause and remedy in error.remedy and error.line


def test_a_wrong_displacement_is_withheld(monkeypatch):
    integral = integrals._integral
    monkeypatch.setattr(integrals, "_integral", lambda *args: tuple(2 * term for term in integral(*args)))
    with pytest.raises(tutor.CheckError, match="stiffness"):
        example("statics-three-hinged")


def test_a_wrong_force_is_withheld(monkeypatch):
    action = sums.action_of
    monkeypatch.setattr(sums, "action_of", lambda *args: replace(a := action(*args), size=-a.size))
    with pytest.raises(tutor.CheckError, match="stiffness"):
        example("truss-determinate")


def test_naming_a_member_from_its_other_end_mirrors_its_loads():
    problem = tutor.loads("joints: {A: 0, B: 5}\nsupports: {A: fixed}\nloads: [{member: AB, varying: [1, 3], to: 2}]")
    (member,) = problem._model.structure.members
    (load,) = tree.named_from(member, member.start.other).loads
    assert (load.first, load.last, load.start, load.stop) == (3, 1, 3, 5)


def test_sections_and_joints_agree_on_random_trusses():
    count = 0
    for seed in range(60):
        data = random_trusses.scattered(Random(seed))
        try:
            solution = solved(data | {"find": [f"N_{bar}" for bar in list(data["bars"])[:2]]}, "statics")
        except tutor.ProblemError:
            continue
        count += any("sections" in check.name and check.holds for check in solution.checks)
    assert count >= 10


def test_a_hinged_beam_is_worked_from_its_suspended_span():
    solution = solved(
        "joints: {A: 0, B: 8, C: 10, D: 16, E: 18, F: 26}\nhinges: [C, D]\n"
        "supports: {A: pinned, B: roller, E: roller, F: roller}\n"
        "loads: [{member: [AB, BC, CD, DE, EF], udl: 12}, {member: CD, force: 30, at: 2}]"
    )
    text = solution.render()
    assert text.index("**The part CD.**") < text.index("**The part made of AB and BC.**")
    assert "Both equations" not in text
    assert_values(solution, Ry_A=31, Ry_B=145, Ry_E=132.5, Ry_F=33.5)
    assert_sound(solution)


def test_a_tie_is_found_before_the_reactions_at_its_anchor():
    solution = solved(
        "joints: {A: [0, 0], B: [4, 0], C: [6, 0], D: [0, 3]}\nmembers: [AB, BC]\nbars: [BD]\n"
        "supports: {A: pinned, D: pinned}\nloads: [{joint: C, force: 30}]"
    )
    text = solution.render()
    assert text.index("cut free through BD") < text.index("**Joint D**")
    assert_values(solution, N_BD=75, Rx_D=-60, Ry_D=45)


def test_a_deflection_is_worked_downwards_and_shown_in_millimetres():
    solution = solved(
        "EI: 9000\njoints: {A: 0, B: 3}\nsupports: {A: fixed}\nloads: [{joint: B, force: 12}]\nfind: [dy_B, theta_BA]"
    )
    assert_values(solution, dy_B=-0.012, theta_BA=0.006)
    assert "unit load at B, downwards" in solution.render() and r"12\ \text{mm}" in solution.render()
    assert_sound(solution)


def test_the_rotation_of_a_bar_is_refused_with_a_way_to_find_it():
    error = refusal(
        "joints: {A: [0, 0], B: [4, 0], C: [4, 3]}\nbars: [AB, BC, AC]\nsupports: {A: pinned, B: roller}\n"
        "loads: [{joint: C, force: 20}]\nfind: [theta_CB]"
    )
    assert "CB is a bar" in error.cause and "dx and dy" in error.remedy


def test_a_free_body_is_drawn_once_and_only_if_it_is_used():
    assert example("statics-three-hinged").render().count("Free body of the whole") == 1
    text = example("statics-hinged-beam").render()
    assert "Free body of CD" in text and "Free body of the whole" not in text


def test_symmetry_halves_a_truss_and_its_one_load_serves_as_the_unit_load():
    solution = solved(
        "joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}\nbars: [AB, BC, AD, DC, BD]\n"
        "supports: {A: pinned, C: roller}\nloads: [{joint: B, force: 30}]\nfind: [dy_B]"
    )
    text = solution.render()
    assert r"V_{A} &= V_{C} = \frac{30}{2}" in text and "N_{AD} = N_{DC}" in text and r"k = \frac{N}{30}" in text
    assert_values(solution, N_DC=-25, N_BC=20, dy_B=-(2 * 400 * 4 + 2 * 625 * 5 + 900 * 3) / 30)
    assert_sound(solution)


def test_symmetry_is_not_claimed_where_only_the_shape_has_it():
    assert "symmetr" not in example("truss-sections").render()
    assert "symmetr" not in example("statics-three-hinged").render()


def test_an_end_force_that_passes_straight_on_takes_no_line():
    text = example("statics-three-hinged").render()
    assert r"M_{BA} &= H_{A} \times 4" in text and "V_{AB} &=" not in text


def test_no_integral_is_named_like_a_second_moment_of_area():
    assert "I_{1}" not in example("statics-hinged-beam").render()


@pytest.mark.parametrize(
    ("name", "find", "left_out"),
    [
        ("truss-sections", "N_FG", "The method of joints"),
        ("truss-sections", "Ry_A", "The method of joints"),
        ("statics-three-hinged", "Rx_A", "Member end forces"),
        ("statics-three-hinged", "dx_B", "Shear and moment equations, and diagrams"),
    ],
)
def test_only_stops_at_what_is_asked_for(name, find, left_out):
    problem = EXAMPLES[name].read_text().partition("find:")[0] + f"find: [{find}]\n"
    whole, short = solved(problem), solved(problem + "options: {only: true}")
    assert left_out in titles(whole) and not {left_out, "Checks"} & set(titles(short))
    assert values(short) == values(whole)


def test_a_bracket_starts_at_its_free_joint_and_is_written_in_its_angle():
    solution = solved(
        "joints: {A: [0, 0], B: [L*cos(alpha), L*sin(alpha)], C: [2*L*cos(alpha), 0]}\nbars: [AB, BC]\n"
        "supports: {A: pinned, C: pinned}\nloads: [{joint: B, force: P}]\nfind: [N_AB, dy_B]"
    )
    text = solution.render()
    assert not {"Reactions", "The method of sections"} & set(titles(solution)) and "Rx_A" in solution.results
    assert r"N_{AB}\sin" in text and r"\frac{P}{2\sin" in text
    assert_sound(solution)


def test_a_moment_is_worked_once_and_one_segment_needs_no_table():
    solution = solved(
        "joints: {A: 0, B: L}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, varying: w*x^2/L^2}]\n"
        "find: [theta_A]"
    )
    step = solution.render().partition("by unit load")[2].partition("## ")[0]
    assert r"\xi" not in step and "| Segment |" not in solution.render()
    assert_sound(solution)


def test_a_truss_is_checked_at_a_joint_that_the_working_has_not_used():
    assert "Joint E is in equilibrium" in example("truss-sections").render()


BENT = (
    "joints: {A: [0, 0], B: [0, h], C: [L, h]}\nmembers: {AB: {EI: EI_1}, BC: {EI: EI_2}}\nsupports: {A: fixed}\n"
    "loads: [{member: BC, udl: w}, {joint: C, force: P}]\nfind: [dx_C]\noptions: {only: true}"
)


def test_a_deflection_alone_is_worked_with_nothing_to_spare():
    solution = solved(BENT)
    text = solution.render()
    assert "Free bodies of the members" not in text and "marked $(" not in text
    assert r"\frac{1}{EI_{1}}" in text and text.partition("by unit load")[2].count(r"\boxed") == 1
    assert_sound(solution)


def test_a_moment_beyond_a_point_load_is_written_before_it_is_gathered():
    solution = solved(
        "joints: {A: 0, B: 6}\nsupports: {A: fixed}\nloads: [{joint: B, moment: 7}, {member: AB, force: 10, at: 4}]\n"
        "find: [dy_B]\noptions: {only: true}"
    )
    assert "(x - 2)" in solution.render().replace(r"\left", "").replace(r"\right", "")
