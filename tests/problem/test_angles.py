"""Angles in geometry and in directions, in degrees and in symbols."""

from math import cos, radians, sin, tan

import pytest
import sympy

import tutor
from tutor.figures.drawing import Label
from tutor.figures.structure import draw_structure
from tutor.notation.numerals import Style

from support import EXAMPLES, assert_sound, example, refusal, solved, values

P, L, EA, alpha, theta = sympy.symbols("P L EA alpha theta")
LEG = """joints: {A: [0, 0], B: [LEAN], C: [L + 6, HEIGHT]}
supports: {A: fixed, C: pinned}
loads: [{member: AB, udl: 2}, {joint: B, force: 10, direction: WAY}]
"""


def leg(angle, way):
    text = LEG.replace("LEAN", f"L*cos({angle}), L*sin({angle})").replace("HEIGHT", f"L*sin({angle})")
    return text.replace("L + 6", f"L*cos({angle}) + 6").replace("WAY", str(way))


def is_same(a, b):
    return all(abs((a - b).subs({P: 3, L: 5, EA: 7, alpha: t, theta: t})) < 1e-12 for t in (0.3, 1.1))


def test_three_bars_share_a_load_as_in_the_textbook():
    results = example("truss-three-bars-at-an-angle").results
    assert is_same(results["N_BD"].exact, P / (1 + 2 * sympy.cos(alpha) ** 3))
    assert is_same(results["N_AD"].exact, P * sympy.cos(alpha) ** 2 / (1 + 2 * sympy.cos(alpha) ** 3))


def test_two_bars_deflect_as_in_the_textbook():
    results = example("truss-two-bars").results
    assert is_same(results["N_AB"].exact, -P / (2 * sympy.sin(alpha)))
    assert is_same(results["dy_B"].exact, -P * L / (2 * EA * sympy.sin(alpha) ** 2))


def test_numbers_are_degrees():
    found = values(example("truss-in-degrees"))
    assert (found["N_AB"], found["N_CA"]) == pytest.approx((5 / tan(radians(40)), -5 / sin(radians(40))))


@pytest.mark.parametrize("method", ["slope-deflection", "force"])
def test_a_load_at_an_angle_in_symbols(method):
    results = example("slanting-load", method).results
    assert is_same(results["M_AB"].exact, 3 * P * L * sympy.sin(theta) / 16)
    assert is_same(results["Rx_A"].exact, -P * sympy.cos(theta))


@pytest.mark.parametrize(
    ("written", "degrees"),
    [("30", 30), ("72 deg", 72), ("pi/3", 60), ("0.5 rad", 28.647889757), ("89", 89), ("90", 90), ("115", 115)],
)
def test_a_given_angle_is_in_degrees_and_need_not_be_acute(written, degrees):
    general = solved(leg("alpha", "theta") + f"given: {{L: 4, alpha: {written}, theta: 200}}")
    direct = solved(leg(degrees, 200).replace("L*", "4*"))
    for name in ("M_AB", "M_BC", "Rx_A", "Ry_C"):
        assert values(general)[name] == pytest.approx(values(direct)[name], abs=1e-7)


def test_an_angle_is_assumed_in_degrees():
    solution = solved(leg("alpha", "down") + "assume: [alpha > 90, alpha < 180]")
    assert_sound(solution)
    direct = values(solved(leg(120, "down").replace("L*", "4*")))
    assert values(solution, L=4, alpha=radians(120))["M_AB"] == pytest.approx(direct["M_AB"])
    assert "90" in solution.render() and "acute" not in solution.render()
    assert "acute" in solved(leg("alpha", "down")).render()


def test_one_angle_may_be_given_by_another():
    text = EXAMPLES["slanting-load"].read_text() + "given: {P: 10, L: 4, theta: 90 - beta, beta: 25}"
    assert values(solved(text))["Rx_A"] == pytest.approx(-10 * cos(radians(65)))


def test_what_cannot_be_is_refused_with_its_line():
    three_bars = EXAMPLES["truss-three-bars-at-an-angle"].read_text()
    assert "zero" in refusal(three_bars + "given: {alpha: 90}").cause
    assert "360" in refusal(three_bars + "given: {alpha: 400}").cause
    assert "down" in refusal(leg(30, "dwn")).remedy


@pytest.mark.parametrize(
    ("name", "mark"),
    [
        ("truss-three-bars-at-an-angle", "α"),
        ("truss-in-degrees", "40°"),
        ("slanting-load", "θ"),
        ("leg-at-an-angle", "α"),
    ],
)
def test_the_angle_is_marked_on_the_figure(name, mark):
    (drawing,) = draw_structure(tutor.load(EXAMPLES[name])._model, Style())
    assert mark in ["".join(run.text for run in shape.runs) for shape in drawing.shapes if isinstance(shape, Label)]


def test_two_angles_are_written_as_their_sum():
    solution = solved(
        "joints: {A: [-h/tan(alpha), h], B: [0, 0], C: [h/tan(beta), h]}\nbars: [AB, BC]\n"
        "supports: {A: pinned, C: pinned}\nloads: [{joint: B, force: P}]"
    )
    assert_sound(solution)
    assert r"\frac{P\cos\beta}{\sin(\alpha+\beta)}" in solution.render().replace(" ", "")
    assert values(solution, alpha=0.4, beta=0.7)["N_AB"] == pytest.approx(cos(0.7) / sin(1.1))


def test_a_rafter_is_drawn_at_a_low_pitch_and_a_hanger_steeply():
    gable = "joints: {A: [0, 0], B: [0, h], C: [L, h + L*tan(alpha)], D: [2L, h], E: [2L, 0]}\n"
    problems = (
        tutor.loads(gable + "supports: {A: pinned, E: pinned}"),
        tutor.load(EXAMPLES["truss-three-bars-at-an-angle"]),
    )
    drawn = [float(problem._model.sample.values["alpha"]) for problem in problems]
    assert drawn == pytest.approx([radians(25), radians(35)], rel=1e-4)
