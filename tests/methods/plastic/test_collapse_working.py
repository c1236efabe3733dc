"""How the working of a collapse reads, and what its figures show."""

import re

import pytest

from tutor.figures.drawing import Label
from tutor.solution.blocks import Figure

from support import EXAMPLES, assert_sound, example, solved, values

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
