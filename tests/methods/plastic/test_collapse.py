"""Collapse by the kinematic and the static method."""

import re
from dataclasses import replace
from random import Random

import pytest
import sympy

import tutor
from tutor.methods.plastic.case import cases
from tutor.methods.plastic.mechanics.verification import greatest_share, is_balanced
from tutor.methods.plastic.moments import Moments
from tutor.teaching.checking import Checker, read_answers
from tutor.teaching.key_values import key_values

from support import EXAMPLES, assert_sound, example, random_structures, refusal, solved, values
from support.meshed_collapse import meshed_factor

KINEMATIC, STATIC = METHODS = "plastic-kinematic", "plastic-static"
PORTAL = """
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
supports: {A: fixed, D: fixed}
loads: [{joint: B, force: H, direction: right}, {member: BC, force: V, at: L/2}]
"""
THREE_SPANS = """
joints: {A: 0, B: 6, C: 12, D: 18}
supports: {A: fixed, B: roller, C: roller, D: fixed}
Mp: 90
loads: [{member: [AB, CD], udl: 20}, {member: BC, force: 60, at: 3}]
"""


def span(left, right, *loads):
    supports = {joint: kind for joint, kind in (("A", left), ("B", right)) if kind}
    return {"joints": {"A": 0, "B": "L"}, "supports": supports, "loads": [{"member": "AB"} | load for load in loads]}


def kept(solution):
    return {name: key.result.value for name, key in key_values(solution._working).items()}


def is_exactly(result, formula):
    return sympy.simplify(result.exact - sympy.sympify(formula)) == 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("problem", "name", "formula"),
    [
        (span("pinned", "roller", {"udl": "w"}), "w_c", "8*Mp/L**2"),
        (span("fixed", "roller", {"udl": "w"}), "w_c", "(6 + 4*sqrt(2))*Mp/L**2"),
        (span("fixed", "roller", {"udl": "w"}), "x_AB", "(2 - sqrt(2))*L"),
        (span("fixed", "fixed", {"varying": [0, "w"]}), "w_c", "18*sqrt(3)*Mp/L**2"),
        (span("fixed", "fixed", {"udl": "w", "to": "L/2"}), "w_c", "256*Mp/(9*L**2)"),
        (span("fixed", "roller", {"force": "W", "at": "a"}), "W_c", "Mp*(2*L - a)/(a*(L - a))"),
        (span("fixed", "guided", {"udl": "w"}), "w_c", "4*Mp/L**2"),
        (span("fixed", None, {"udl": "w"}), "w_c", "2*Mp/L**2"),
        (span("fixed", "fixed", {"udl": "w"}, {"force": "P", "at": "L/2"}), "load_factor", "16*Mp/(w*L**2 + 2*P*L)"),
        (span("fixed", "fixed", {"udl": "w", "to": "L/3"}, {"udl": "w", "from": "2L/3"}), "w_c", "36*Mp/L**2"),
        (span("fixed", "fixed", {"moment": "K", "at": "L/3"}), "K_c", "2*Mp"),
        (span("fixed", "roller", {"moment": "K", "at": "3L/4"}), "K_c", "5*Mp/3"),
        (span("fixed", "fixed", {"udl": "w"}) | {"load_factor": "k"}, "Mp", "k*w*L**2/16"),
    ],
)
def test_textbook_beams(problem, name, formula, method):
    solution = solved(problem, method)
    assert is_exactly(solution.results[name], formula)
    assert_sound(solution)
    assert "not a proof" not in solution.render()


def test_a_portal_has_its_beam_sway_and_combined_mechanisms():
    for name, needed in (("collapse-portal", (105, 70, 350 / 3)), ("collapse-portal-pinned", (105, 140, 175))):
        solution = example(name)
        assert re.findall(r"Mechanism \d: (\w+)", solution.render()) == ["beam", "sway", "combined"]
        assert [float(kept(solution)[f"Mp_{n}"].at({})) for n in (1, 2, 3)] == pytest.approx(needed)
    assert kept(example("collapse-portal"))["BM_B"] == -70


def test_gable_and_joint_mechanisms_are_named():
    assert "Mechanism 4: gable" in example("collapse-gable").render()
    text = example("collapse-two-storey").render()
    assert "4 beam, 2 sway, 4 joint" in text
    assert "The collapse is partial" in text


@pytest.mark.parametrize("method", METHODS)
def test_a_tie_and_the_weaker_member_are_pointed_out(method):
    assert "1 and 2 tie" in example("collapse-two-loads", method).render()
    assert "the hinge forms in the weaker: at B in BC" in example("collapse-stepped", method).render()


def test_a_closed_ring():
    ring = """
    joints: {A: [0, 0], B: [0, L], C: [2L, L], D: [2L, 0]}
    members: [AB, BC, CD, DA]
    supports: {A: pinned, D: roller}
    loads: [{joint: B, force: W, direction: right}]
    """
    assert is_exactly(solved(ring, KINEMATIC).results["W_c"], "4*Mp/L")


def test_a_cubic_is_solved_by_trial():
    solution = solved(span("fixed", "roller", {"varying": [0, "w"]}), KINEMATIC)
    text = solution.render()
    # The hinge is 2 sin(10 degrees) L from the prop.
    assert "by trial" in text and "0.3473" in text and "21.58" in text and "21.5775" not in text
    assert float(solution.results["w_c"].exact.subs({"Mp": 1, "L": 1})) == pytest.approx(21.57759995, rel=1e-9)


def test_two_hinges_under_distributed_load_are_placed_together():
    solution = example("collapse-two-bays")
    found = values(solution)
    assert (6 - found["x_BC"]) ** 2 * 21 * found["load_factor"] == pytest.approx(4 * 100, rel=1e-12)
    assert (8 - found["x_CE"]) ** 2 * 19 * found["load_factor"] == pytest.approx(4 * 170, rel=1e-12)
    assert rf"\boxed{{{found['load_factor']:.3f}}}" in solution.render()


def test_a_hinge_in_line_with_two_pins_is_a_mechanism_by_itself():
    zigzag = """
    joints: {A: [0, 0], B: [2, 1.5], C: [6, -1.5], D: [8, 0]}
    supports: {A: pinned, D: pinned}
    Mp: 60
    loads: [{member: BC, udl: 10, per: projection}]
    """
    solution = solved(zigzag)
    assert values(solution) == pytest.approx({"load_factor": 1, "x_BC": 2.5})
    assert "line up" in solution.render()


def test_a_large_frame_shows_how_its_mechanisms_combine():
    frame = {"bays": [6, 8, 7], "storeys": [4, 3, 3], "lateral": [90, 90, 45], "udl": 25}
    problem = tutor.from_dict({"frame": frame | {"beams": {"Mp": 200}, "columns": {"Mp": 300}}})
    solution = tutor.solve(problem)
    assert solution.method == KINEMATIC
    assert values(solution)["load_factor"] == pytest.approx(meshed_factor(problem._model), rel=1e-4)
    assert "linear programme" in solution.render() and "It combines mechanisms 1, 2" in solution.render()


def test_given_values_choose_the_mechanism_after_the_working_in_symbols():
    solution = solved(f"{PORTAL}given: {{H: 90, V: 10, L: 8, h: 4, Mp: 100}}", KINEMATIC)
    assert values(solution) == pytest.approx({"load_factor": 400 / 360})
    assert "Putting in the values" in solution.render()
    assert_sound(solution)


def test_given_values_go_in_first_where_the_symbols_leave_no_formula():
    problem = span("fixed", "roller", {"varying": ["q", "w"]})
    assert "no closed form" in refusal(problem, KINEMATIC).cause
    solution = solved(problem | {"given": {"q": 3, "w": 10, "L": 6, "Mp": 100}}, KINEMATIC)
    assert values(solution)["load_factor"] == pytest.approx(4.798904847)
    assert "The working is for" in solution.render()


def test_stated_strengths_keep_their_proportions_in_design():
    problem = """
    joints: {A: 0, B: 6, C: 10}
    members: {AB: {Mp: 120}, BC: {Mp: 60}}
    supports: {A: fixed, B: roller, C: fixed}
    loads: [{member: BC, udl: 40}]
    load_factor: 1.7
    find: [M_BC]
    """
    solution = solved(problem, convention="counterclockwise")
    assert values(solution) == pytest.approx({"Mp": 68, "load_factor": 1.5, "x_BC": 2, "M_BC": 68})
    assert "not enough" in solution.render()


def test_asking_for_the_plastic_moment_makes_the_loads_those_at_collapse():
    problem = span("fixed", "fixed", {"udl": "w"}) | {"find": ["Mp"]}
    assert is_exactly(solved(problem, KINEMATIC).results["Mp"], "w*L**2/16")
    assert values(solved(problem, STATIC, given={"w": 10, "L": 4}))["Mp"] == 10


def test_reactions_and_shears_at_collapse():
    """With hinges at A, C, D and mid-span, CD takes 2 Mp/4 of the 60 kN and the beam's right half 2 Mp/3."""
    given = "given: {H: 30, V: 60, L: 6, h: 4, Mp: 100}\nfind: [Rx_A, Rm_A, Ry_D, V_CD, N_BC, xmax_BC]"
    solution = solved(PORTAL + given, KINEMATIC)
    expected = {"load_factor": 2, "Rx_A": -10, "Rm_A": -100, "Ry_D": 200 / 3, "V_CD": 50, "N_BC": -50, "xmax_BC": 3}
    assert values(solution) == pytest.approx(expected)
    assert_sound(solution)


def test_a_force_that_a_partial_collapse_leaves_open_is_refused():
    problem = THREE_SPANS.replace("[AB, CD]", "AB").replace("force: 60", "force: 10")
    assert values(solved(problem + "find: [Ry_A]"))["Ry_A"] == 120
    assert "leaves open" in refusal(problem + "find: [Ry_D]").cause


@pytest.mark.parametrize("method", METHODS)
def test_a_mirror_image_is_not_worked_again_but_a_mere_tie_is(method):
    solution = solved(THREE_SPANS, method)
    assert solution.render().count("1 or its mirror image") == solution.render().count("mirror image") == 1
    assert [kept(solution)[f"load_factor_{n}"] for n in (1, 2, 3)] == [2, 2, 2]
    assert_sound(solution)


def test_a_member_takes_its_strength_from_its_section():
    problem = span("fixed", "fixed", {"udl": "w"}) | {"section": {"shape": "rectangle", "b": "b", "d": "d"}}
    assert is_exactly(solved(problem).results["w_c"], "4*fy*b*d**2/L**2")


def test_strengths_on_members_alone_suggest_the_kinematic_method():
    problem = span("fixed", "roller", {"udl": "w"})
    assert solved(problem).method == "slope-deflection"
    assert solved(problem | {"members": {"AB": {"Mp": "Mp"}}}).method == KINEMATIC


@pytest.mark.parametrize(
    ("problem", "method", "words"),
    [
        (span("fixed", "roller", {"force": 5, "at": "L/2", "direction": "right"}), KINEMATIC, "no mechanism"),
        (span("fixed", "roller"), STATIC, "no load"),
        (span("roller", "roller", {"udl": 1}), KINEMATIC, "unstable"),
        (span("fixed", "roller", {"moment": "Mp", "at": "L/2"}) | {"load_factor": 2}, KINEMATIC, "multiple of Mp"),
        (PORTAL, STATIC, "straight beam"),
        (EXAMPLES["truss-determinate"].read_text(), KINEMATIC, "bending members"),
    ],
)
def test_refusals(problem, method, words):
    assert words in refusal(problem, method).cause


def test_the_checks_can_fail():
    moments = Moments(cases(tutor.load(EXAMPLES["collapse-portal"])._model, KINEMATIC)[1])
    structure, sample, response = moments.problem.structure, moments.problem.sample, moments.profiles[0].response
    assert is_balanced(structure, response.moments, sample)
    assert not is_balanced(replace(structure, forces=()), response.moments, sample)
    weaker = {end: strength / 2 for end, strength in moments.strengths.items()}
    assert greatest_share(moments.profiles, weaker, sample) == pytest.approx(2)


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        ("collapse-stepped", "W_c: 16.5Mp/L", "mechanism 1, which is only an upper bound"),
        ("collapse-stepped", "load_factor: 16.5Mp/(WL)", "mechanism 1, which is only an upper bound"),
        ("collapse-gable", "load_factor: 3.333", "mechanism 3, which is only an upper bound"),
        ("section-triangle", "S: 64/27", "centroid"),
    ],
)
def test_slips_are_named(name, answer, words):
    (verdict,) = Checker(tutor.load(EXAMPLES[name]), None).check(read_answers(answer)).values()
    assert words in verdict.diagnosis


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("make", [random_structures.beam, random_structures.frame, random_structures.building])
def test_the_bounds_meet_and_agree_with_a_mesh(make, seed):
    random = Random(seed)
    data = make(random) | {"Mp": 100}
    for member in data["members"].values():
        member["Mp"] = random.choice(("Mp", "Mp", "2Mp"))
    problem = tutor.from_dict(data)
    for method in METHODS[: 1 + problem._model.structure.is_beam]:
        try:
            solution = tutor.solve(problem, method)
        except tutor.ProblemError as error:
            assert "unstable" in error.cause or meshed_factor(problem._model) is None
            continue
        assert sum("lower bound equals the upper" in check.name for check in solution.checks) == 1
        assert -1e-7 < meshed_factor(problem._model) / values(solution)["load_factor"] - 1 < 1e-3
