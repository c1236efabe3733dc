"""Loads that vary as a polynomial or a sine of the distance along a member."""

from math import pi, sin
from random import Random

import pytest
import sympy

from support import assert_sound, example, refusal, solved, values

w, L, EI = sympy.symbols("w L EI")
ELASTIC = ["slope-deflection", "kinematics", "force", "moment-distribution", "kani"]


def beam(load, supports="{A: fixed, B: fixed}", span="L", more=""):
    return f"joints: {{A: 0, B: {span}}}\nsupports: {supports}\nloads: [{{{load}}}]\n{more}"


def assert_exact(solution, **wanted):
    assert {
        name: sympy.cancel(solution.results[name].exact - value) for name, value in wanted.items()
    } == dict.fromkeys(wanted, 0)


def test_a_cantilever_under_a_parabolic_load():
    solution = example("parabolic-load")
    assert_exact(solution, Ry_A=w * L / 3, Rm_A=-w * L**2 / 4, dy_B=-13 * w * L**4 / (180 * EI))
    assert r"\int_{0}^{L}" in solution.render()


@pytest.mark.parametrize("method", ["slope-deflection", "kinematics", "force"])
def test_a_propped_cantilever_under_a_sine_load(method):
    solution = example("sine-load", method)
    assert_sound(solution)
    assert_exact(solution, M_AB=-3 * w * L**2 / sympy.pi**3, Ry_B=w * L / sympy.pi - 3 * w * L / sympy.pi**3)


def test_a_simple_span_under_a_sine_load():
    solution = solved(beam("member: AB, varying: w*sin(pi*x/L)", "{A: pinned, B: roller}", more="find: [theta_A]"))
    assert_sound(solution)
    assert_exact(solution, Mmax_AB=w * L**2 / sympy.pi**2, xmax_AB=L / 2, theta_A=w * L**3 / (sympy.pi**3 * EI))


@pytest.mark.parametrize(
    ("load", "first", "second"),
    [
        ("member: AB, varying: 4w*x*(L - x)/L^2", -w * L**2 / 15, w * L**2 / 15),
        ("member: AB, varying: w*x^2/L^2", -w * L**2 / 60, w * L**2 / 30),
        ("member: BA, varying: w*x^2/L^2", -w * L**2 / 30, w * L**2 / 60),
        ("member: AB, varying: w*x/L", -w * L**2 / 30, w * L**2 / 20),
        ("member: AB, varying: w*sin(180x/L)", -2 * w * L**2 / sympy.pi**3, 2 * w * L**2 / sympy.pi**3),
        ("member: AB, varying: w*sin(2pi*x/L)", -3 * w * L**2 / (4 * sympy.pi**3), -3 * w * L**2 / (4 * sympy.pi**3)),
    ],
)
def test_fixed_end_moments(load, first, second):
    solution = solved(beam(load))
    assert_sound(solution)
    assert_exact(solution, M_AB=first, M_BA=second)


def test_x_runs_from_the_joint_and_not_from_where_the_load_starts():
    found = values(solved(beam("member: AB, varying: 2x, from: 3", "{A: pinned, B: roller}", 6)))
    assert (found["Ry_A"], found["Ry_B"]) == pytest.approx((6, 21))


def test_x_in_a_uniform_load_is_said_to_be_a_constant():
    assert "taken as a constant" in solved(beam("member: AB, udl: 2x", "{A: pinned, B: roller}", 6)).render()


SHAPES = {
    "x^2/3 + 1": lambda x: x**2 / 3 + 1,
    "4 - x^3/5": lambda x: 4 - x**3 / 5,
    "6 sin(pi x/5)": lambda x: 6 * sin(pi * x / 5),
    "2 + x cos(40x)": lambda x: 2 + x * sin(pi / 2 + x * 2 * pi / 9),
}


@pytest.mark.parametrize("seed", range(10))
def test_a_frame_answers_as_it_does_under_many_short_straight_loads(seed):
    random = Random(seed)
    formula, member, method = list(SHAPES)[seed % 4], random.choice(["AB", "BA", "BC", "CB", "CE"]), ELASTIC[seed % 5]
    method = "slope-deflection" if method == "kani" and "A" in member else method
    start, stop = random.choice([(0, 3), (1, 3), (0.5, 2.5)])
    place = {"member": member, "direction": random.choice(["down", "perpendicular"])}
    frame = {
        "joints": {"A": [0 if method == "kani" else -3, 0], "B": [0, 4], "C": [5, 4], "D": [5, 0], "E": [8, 4]},
        "members": ["AB", "BC", "CD", "CE"],
        "supports": {"A": "fixed", "D": "pinned"},
    }
    solution = solved(frame | {"loads": [place | {"varying": formula, "from": start, "to": stop}]}, method)
    assert_sound(solution)
    xs = [round(start + (stop - start) * i / 20, 6) for i in range(21)]
    steps = [
        {"varying": [round(SHAPES[formula](x), 4) for x in ab], "from": ab[0], "to": ab[1]} for ab in zip(xs, xs[1:])
    ]
    near = values(solved(frame | {"loads": [place | step for step in steps]}, "slope-deflection"))
    for name in ("M_AB", "M_BC", "M_CD", "Ry_A", "Rx_D"):
        assert values(solution)[name] == pytest.approx(near[name], rel=0.01, abs=0.04)


def test_values_may_be_given():
    found = values(solved(beam("member: AB, varying: w*sin(pi*x/L)", more="given: {L: 6, w: 10}")))
    assert found["M_AB"] == pytest.approx(-720 / pi**3)


@pytest.mark.parametrize("method", ["plastic-kinematic", "plastic-static", "inflection-points"])
def test_a_method_that_cannot_take_it_names_one_that_can(method):
    error = refusal(beam("member: AB, varying: w*x^2/L^2"), method)
    assert "slope-deflection" in error.remedy and error.line == 3


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ("varying: 5", "two intensities"),
        ("varying: w/x", "not a polynomial"),
        ("varying: w/(L + x)", "not a polynomial"),
        ("varying: sqrt(x)", "not a polynomial"),
        ("varying: sin(pi*x/L)^2", "not a polynomial"),
        ("varying: tan(pi*x/L)", "not a polynomial"),
        ("varying: sin(pi*x^2/L^2)", "not a polynomial"),
        ("varying: sin(40pi*x/L)", "too many waves"),
        ("varying: x^2, to: x", "symbol of the problem"),
    ],
)
def test_what_is_no_such_load_is_refused_with_its_line(load, cause):
    error = refusal(beam("member: AB, " + load))
    assert cause in error.cause and error.line == 3


def test_an_x_that_is_given_a_value_needs_no_warning():
    assert "constant" not in solved(beam("member: AB, udl: 2x", span=6, more="given: {x: 3}")).render()


def test_the_half_of_a_wave_that_acts_upwards_is_said_to():
    assert solved(beam("member: AB, varying: w*sin(2pi*x/L)")).render().count("acting upwards") == 1
