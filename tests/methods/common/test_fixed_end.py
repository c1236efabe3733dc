"""How the fixed-end moments and the data are set out."""

import pytest

import tutor

from support import assert_sound, solved

SPANS = """joints: {A: 0, B: 4, C: 9, D: 15, E: 19}
supports: {A: fixed, B: roller, C: roller, D: roller, E: fixed}
"""
FIXED = "joints: {A: 0, B: L}\nsupports: {A: fixed, B: fixed}\n"


def step(solution, title="Fixed-end moments"):
    return next(part for part in solution.render().split("\n## ") if title in part.partition("\n")[0])


def kept(solution):
    steps = solution._working.steps
    return {name: float(r.value.at({})) for s in steps for name, r in s.values.items() if name.startswith("FEM")}


def test_a_formula_that_serves_three_members_is_given_once_over_a_table():
    solution = solved(SPANS + "loads: [{member: [AB, BC, CD, DE], udl: 12}]", "slope-deflection")
    assert_sound(solution)
    assert step(solution).count(r"\frac{wL^{2}}{12}") == 2
    assert "| AB, DE | $12$ | $4$ | $-16$ | $16$ |" in step(solution)
    assert kept(solution) == {
        f"FEM_{end}": sign * size
        for member, size in (("AB", 16), ("BC", 25), ("CD", 36), ("DE", 16))
        for end, sign in ((member, -1), (member[::-1], 1))
    }


def test_members_that_are_alike_are_worked_once():
    solution = solved(SPANS + "loads: [{member: [AB, DE], force: 16, at: 1}]", "slope-deflection")
    assert step(solution).count(r"\frac{Pab^{2}}{L^{2}}") == 1
    assert "DE has the same span and loads as AB" in step(solution)
    assert kept(solution) == {"FEM_AB": -9, "FEM_BA": 3, "FEM_DE": -9, "FEM_ED": 3}


def test_a_formula_is_left_out_where_its_letters_mean_something_else():
    text = step(solved(FIXED.replace("B: L", "B: 2L") + "loads: [{member: AB, udl: w}]", "slope-deflection"))
    assert r"\frac{w(2L)^{2}}{12}" in text and r"\frac{wL^{2}}{12}" not in text


@pytest.mark.parametrize(
    ("problem", "defined", "used"),
    [
        (FIXED + "loads: [{member: AB, force: P, at: a}]", "b = L - a", r"\frac{Pab^{2}}{L^{2}}"),
        (FIXED + "loads: [{member: BA, force: P, at: b}]", "a = L - b", r"\frac{Pab^{2}}{L^{2}}"),
        (FIXED + "loads: [{member: AB, force: P, at: a}]\nlet: {c: L - a}", "c = L - a", r"\frac{Pac^{2}}{L^{2}}"),
        (FIXED + "loads: [{member: AB, udl: w, from: a, to: a + c}]", "W = wc", "W(12de^{2}"),
        (
            "joints: {A: [0, 0], B: [a, h], C: [a + L, h]}\nsupports: {A: fixed, C: pinned}\n"
            "loads: [{member: BC, udl: w}]",
            r"\sqrt{a^{2} + h^{2}}",
            "4L + 3s",
        ),
    ],
)
def test_what_recurs_is_named_once_and_then_used(problem, defined, used):
    solution = solved(problem, "slope-deflection")
    assert_sound(solution)
    assert solution.render().count(defined) == 1 and used in solution.render()


def test_two_problems_with_different_curved_loads_are_told_apart():
    first, second = (tutor.loads(FIXED + f"loads: [{{member: {m}, varying: w*x^2/L^2}}]") for m in ("AB", "BA"))
    assert "a varying load of" in tutor.compare(first, second).render()
