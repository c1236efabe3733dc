"""The route by which a set of equations is solved. The audit holds each line to the solution."""

import re

import pytest
import sympy

import tutor
from tutor.algebra.expressions import from_sympy, to_sympy
from tutor.algebra.linear import Linear
from tutor.methods.common.determinants import define_denominator
from tutor.methods.common.equations import Numbered, solve_equations
from tutor.notation.collecting import Writer
from tutor.notation.terms import Name, Value
from tutor.solution.audit import false_equations
from tutor.solution.blocks import Equations, Paragraph
from tutor.solution.worksheet import Sheet

a, b, c, P = sympy.symbols("a b c P")
BEAM = "joints: {A: 0, B: a, C: a + b, D: a + b + c}\nsupports: {A: fixed}\nloads: [{joint: D, force: P}]"


@pytest.mark.parametrize(
    ("matrix", "right", "route"),
    [
        ([[4]], [3], []),
        ([[2, 0, 0], [1, 3, 0], [1, 1, 5]], [1, 2, 3], []),
        ([[4, 1], [2, 3]], [1, -2], ["cramer"]),
        ([[0, 1], [2, 3]], [1, -2], []),
        ([[4, 1, 1], [1, 4, 2], [1, 2, 5]], [1, 0, 2], ["together"]),
        ([[4, 1, 0, 0], [1, 3, 0, 0], [0, 0, 2, 1], [0, 0, 1, 5]], [1, 2, 3, 4], ["cramer", "cramer"]),
        ([[a + b, b], [b, b + c]], [0, 0], []),
        ([[a + b, b], [b, b + c]], [P, 2 * P], ["cramer", "outcome"]),
        ([[a + b, b], [b, a + b]], [P, 2 * P], ["symmetry", "halves"]),
        ([[a + b, b, a], [b, a + b, a], [a, a, 4 * a]], [P, 0, P], ["symmetry", "cramer", "halves", "outcome"]),
        ([[a + b, b, a], [b, a + b, -a], [a, -a, 4 * a]], [P, 0, 0], ["symmetry", "cramer", "halves"]),
        ([[a + b, b, a], [b, b + c, c], [a, c, 4 * a]], [P, 0, 0], ["cramer"]),
        (
            [[a, 1, 0, 0], [1, b, 1, 0], [0, 1, c, 1], [0, 0, 1, 2]],
            [P, 0, 0, 0],
            [*["eliminating"] * 2, "cramer", "back"],
        ),
        (
            [[a, 1, 1, 1], [1, b, 1, 1], [1, 1, c, 1], [1, 1, 1, 2]],
            [0, P, 0, 0],
            [*["eliminating"] * 2, "cramer", "back"],
        ),
    ],
)
def test_each_set_takes_its_shortest_route(matrix, right, route):
    sheet = Sheet(tutor.loads(BEAM)._model, "slope-deflection")
    unknowns = [Name("X", str(n + 1), role="unknown") for n in range(len(right))]
    rows = [
        Linear({x: from_sympy(sympy.S(e)) for x, e in zip(unknowns, row) if e}, from_sympy(-sympy.S(constant)))
        for row, constant in zip(matrix, right)
    ]
    equations = [Numbered(sheet.tag(), row) for row in rows]
    values = solve_equations(sheet, equations, Writer(unknowns), lambda name, value: (Value(value), None))

    blocks = sheet.working.steps[-1].blocks
    assert [re.sub(r".*\.", "", block.text.key) for block in blocks if isinstance(block, Paragraph)] == route
    assert false_equations(sheet.working) == []
    stated = [line.sides[0] for block in blocks if isinstance(block, Equations) for line in block.lines]
    assert [stated.count(unknown) for unknown in unknowns] == [1] * len(unknowns)
    residue = sympy.Matrix(matrix) * sympy.Matrix([to_sympy(values[x]) for x in unknowns]) - sympy.Matrix(right)
    assert residue.applyfunc(sympy.cancel).is_zero_matrix


def test_a_named_denominator_does_not_run_to_millions():
    sheet = Sheet(tutor.loads(BEAM)._model, "slope-deflection")
    bracket = 5122000001 * a**2 + 7753000003 * a * b + 255800007 * b**2 + 91234567 * a * c + 81234561 * b * c + 7000003
    (line,) = define_denominator(sheet, from_sympy(bracket))
    assert to_sympy(line.defines.value).equals(bracket / 10**9)
