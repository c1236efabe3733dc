"""How the working of a collapse reads, and what its figures show."""

import re

import pytest

from tutor.figures.drawing import Label
from tutor.solution.blocks import Figure

from support import EXAMPLES, assert_sound, example, solved, values
from support.soundness import printed_equations

KINEMATIC, STATIC = METHODS = "plastic-kinematic", "plastic-static"
UNEQUAL_LEGS = """
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, -2]}
members: {AB: {}, BC: {Mp: 2Mp}, CD: {}}
supports: {A: fixed, D: fixed}
load_factor: 1.5
loads: [{joint: B, force: 50, direction: right}, {member: BC, udl: 20}]
"""
SIMPLE = "joints: {A: 0, B: l}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, force: W, at: l/2}]\n"


def figures(solution):
    """The drawings of each."""
    steps = solution._working.steps
    return [block.draw(step.scope.style) for step in steps for block in step.blocks if isinstance(block, Figure)]


def labels(drawings):
    shapes = (shape for drawing in drawings for shape in drawing.shapes if isinstance(shape, Label))
    return {"".join("".join(run.text for run in shape.runs).split()): shape.centre for shape in shapes}


@pytest.mark.parametrize("method", METHODS)
def test_a_symmetric_span_needs_no_calculus(method):
    text = example("collapse-fixed-udl", method).render()
    assert "By symmetry C is at the middle of AB" in text and "dx" not in text
    assert "dw/dx" in example("collapse-propped-udl", method).render()


def test_unequal_ends_are_not_taken_for_symmetry():
    solution = example("collapse-two-storey")
    assert "By symmetry S1" in solution.render() and "Let S4 be a distance" in solution.render()
    assert values(solution)["x_B2-C2"] == pytest.approx(64 - 3584**0.5)


def test_each_mechanism_shows_its_factored_loads_and_their_movements():
    assert {"70kN", "140kN", "4θ", "3θ"} <= labels(figures(example("collapse-portal"))[3]).keys()


def test_an_instantaneous_centre_is_drawn_where_it_is_used_and_only_there():
    gable, portal = example("collapse-gable"), solved(UNEQUAL_LEGS)
    assert r"instantaneous centre $I$, which is $6\ \text{m}$ above D" in gable.render()
    assert any("I" in labels(drawings) for drawings in figures(gable))
    assert "instantaneous" not in portal.render() and "about C" not in portal.render()
    assert_sound(portal)


def test_a_numerical_problem_ends_its_lines_in_decimals():
    text = solved(UNEQUAL_LEGS).render()
    assert "82.30" in text and not re.search(r"\\sqrt\{\d+\}|\d\.\d{6}", text)


def test_a_load_at_a_is_at_b_from_the_other_end():
    text = solved(SIMPLE.replace("l/2", "a").replace("pinned", "fixed"), STATIC).render()
    assert "Let $b = l - a$" in text and r"m_{C} &= \frac{Wab}{l}" in text


def test_a_brief_solution_keeps_the_products_and_drops_the_theory():
    text = example("collapse-portal").render(detail="brief")
    assert r"70 \times 4\theta + 140 \times 3\theta" in text and "upper bound" not in text


@pytest.mark.parametrize("method", METHODS)
def test_only_stops_at_the_collapse_load(method):
    solution = solved(SIMPLE + "find: [W_c]\noptions: {only: true}", method)
    assert r"\boxed{\frac{4M_{p}}{l}}" in solution.render() and "uniqueness" not in solution.render()
    assert len(solution.checks) == len(solved(SIMPLE, method).checks)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("side", "way"), [("tension", -1), ("compression", 1)])
def test_the_diagram_is_on_the_side_that_is_asked_for(method, side, way):
    solution = solved(SIMPLE + f"options: {{diagrams: {side}}}", method)
    drawn = labels(figures(solution)[-1][:1])
    assert f"on the {side} side" in solution.render() and (drawn["Mp"] - drawn["A"]).imag * way > 0


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name.startswith("collapse")])
def test_the_answer_is_there_at_every_detail_and_no_word_is_coined(name):
    solution = example(name)
    assert all(r"\boxed" in solution.render(detail=detail) for detail in ("full", "brief", "answers"))
    assert not re.search("stretch|ten digits|Share used", solution.render())


THREE_SPANS = """
load_factor: 1.7
joints: {A: 0, B: 6, C: 14, D: 19}
members: {AB: {Mp: 1.5Mp}, BC: {Mp: 2Mp}, CD: {}}
supports: {A: fixed, B: roller, C: roller, D: roller}
loads: [{member: AB, force: 60, at: 2}, {member: AB, force: 40, at: 4}, {member: BC, udl: 25}, {member: CD, udl: 20}]
"""
PORTAL = """
Mp: 300
joints: {A: [0, 0], B: [0, 16], C: [30, 16], D: [30, 4]}
supports: {A: pinned, D: fixed}
loads: [{joint: B, force: 20, direction: right}, {member: BC, udl: 2}]
"""
TWO_BAYS = """
Mp: 100
joints: {A: [0,0], B: [0,4], C: [6,4], D: [6,0], E: [14,4], F: [14,0]}
members: [AB, BC, CD, CE, EF]
supports: {A: fixed, D: fixed, F: fixed}
loads: [{joint: B, force: 90, direction: right}, {member: BC, udl: 25}, {member: CE, udl: 14}]
"""
LEANING = """
joints: {A: [-1, 0], B: [0, 6], C: [8, 9], D: [8, 1]}
supports: {A: fixed, D: fixed}
loads:
  - {member: BA, moment: 13, at: 1.2, direction: counterclockwise}
  - {member: BC, varying: [11, 1], direction: perpendicular}
  - {member: BC, force: 12, at: 6}
  - {member: DC, udl: 17, direction: 210}
"""
PROPPED = "joints: {A: 0, B: L}\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, varying: [0, w]}]\n"


def test_a_mechanism_of_a_long_beam_is_drawn_on_its_own_span():
    drawn = labels(figures(solved(THREE_SPANS))[1])
    assert {"A", "B", "θ", "2θ", "4θ"} <= drawn.keys() and "D" not in drawn


@pytest.mark.parametrize("method", METHODS)
def test_the_check_on_a_design_states_what_it_uses(method):
    solution = solved(THREE_SPANS, method)
    text = solution.render()
    assert "M_{A} = -0.75M_{p} = -78.58" in text and r"CD carries $34\ \text{kN/m}$" in text
    assert r"nowhere passes $157.2\ \text{kN m}$ in AB" in text and r"\frac{544}{3}" not in text
    assert_sound(solution)


def test_the_check_prefers_a_mechanism_whose_rotations_have_been_worked():
    text = solved(PORTAL).render()
    assert r"M_{B} - \frac{4}{3}M_{C} + \frac{4}{3}M_{D} = 320\lambda_{c}" in text and "inner one" not in text


def test_a_span_in_the_check_shows_where_its_rotations_come_from():
    solution = solved(TWO_BAYS)
    text = solution.render()
    assert "letting G deflect by 1" in text and r"\left(\frac{1}{2.548} + \frac{1}{3.452}\right)M_{G}" in text
    assert "M_{G} = M_{H} = M_{F} = 100" in text
    assert_sound(solution)


def test_the_load_keeps_the_factors_of_the_work_equation():
    assert r"\frac{50(66 - x)}{(30 - x)(3x + 32)} = \frac{50(66 - x)}{960 + 58x - 3x^{2}}" in solved(PORTAL).render()


def test_forces_at_collapse_begin_from_the_loads_at_collapse():
    text = solved(PORTAL + "find: [Rx_D]").render()
    answers = text.partition("Answers")[2]
    assert r"2.194 \times 20 = 43.89" in text and "to the left" in answers and "end moments" not in answers


def test_many_loads_on_a_leaning_frame_are_worked_one_by_one():
    solution = solved(LEANING, KINEMATIC)
    assert max(map(len, printed_equations(solution))) < 400
    assert "triangular load on BF" in solution.render() and "gable" not in solution.render()
    assert_sound(solution)


def test_a_lone_mechanism_is_not_numbered_and_a_free_reaction_has_its_own_name():
    solution = solved(PROPPED + "given: {L: 6, Mp: 120}\nfind: [Ry_B]", STATIC)
    text = solution.render()
    assert "w_{1}" not in text and r"0.3473 \times 6 = 2.084" in text and r"r_{B} = \frac{wL}{3}" in text
    assert_sound(solution)
