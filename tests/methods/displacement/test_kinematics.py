import re

import pytest

from tutor.notation.terms import evaluate
from tutor.solution.blocks import System

from support import EXAMPLES, assert_sound, example, refusal, solved, values

GUIDED = EXAMPLES["inclined-guided"].read_text()


def stiffness_equations(solution):
    (system,) = (block for step in solution._working.steps for block in step.blocks if isinstance(block, System))
    texts = [[str(evaluate(entry)) for entry in row] for row in (*system.matrix, system.right)]
    return str(evaluate(system.factor)), texts[:-1], texts[-1]


@pytest.mark.parametrize("options", ["", "options: {freedoms: [dy_c, theta_b]}"])
def test_the_inclined_frame_has_the_taught_matrix(options):
    wanted = "EI", [["51/2000", "-3/100"], ["-3/100", "4/5"]], ["-25/2", "-100"]
    assert stiffness_equations(solved(GUIDED + options)) == wanted


def test_other_freedoms_change_the_matrix_and_not_the_answers():
    solution = solved(GUIDED + "options: {freedoms: [theta_b, dx_b]}")
    assert stiffness_equations(solution)[1] == [["4/5", "-1/25"], ["-1/25", "17/375"]]
    assert values(solution) == pytest.approx(values(example("inclined-guided")))
    assert_sound(solution)


def test_each_freedom_has_a_drawing_and_a_work_equation():
    text = example("chosen-freedoms").render()
    assert "The displaced shapes for $r_{1} = 1$, $r_{2} = 1$ and $r_{3} = 1$" in text
    assert re.findall(r"text\{for \} ?r_\{(\d)\}", text) == ["1", "2", "3"]
    assert "is symmetric" in text


@pytest.mark.parametrize(
    ("freedoms", "words"),
    [("dx_b, dy_c", "not an independent freedom"), ("theta_z", "not a freedom"), ("dy_c, dy_c", "listed twice")],
)
def test_bad_freedoms_are_refused_with_the_choices(freedoms, words):
    error = refusal(GUIDED + f"options: {{freedoms: [{freedoms}]}}")
    assert words in error.cause
    assert "theta_b" in error.remedy


def test_the_stiffness_ratio_takes_neither_a_symbol_of_the_problem_nor_the_name_of_the_count():
    solution = example("symbolic-portal", "kinematics")
    assert_sound(solution)
    assert r"Let $\rho" in solution.render()
