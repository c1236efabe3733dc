"""Exact arithmetic, held against SymPy and against floating point."""

import math
import pickle
from fractions import Fraction
from random import Random

import pytest
import sympy

from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.expressions import from_sympy, to_sympy
from tutor.algebra.functions import cos, least, radians, sin, sqrt, substitute, tan
from tutor.algebra.linear import Linear, general_solution
from tutor.algebra.number import ONE, Number

a, b, L = map(Number.symbol, "abL")
POINT = {"a": Fraction(7, 5), "b": Fraction(13, 11), "L": Fraction(17, 3)}
ATOMS = [a, b, L, Number.of(2), Number.of(Fraction(3, 7)), sqrt(Number.of(2)), sqrt(Number.of(15)), sqrt(a * a + b * b)]


def random_number(random, depth):
    """A number, and the same worked out in floating point."""
    if not depth:
        atom = random.choice(ATOMS)
        return atom, float(atom.at(POINT))
    (x, u), (y, v) = random_number(random, depth - 1), random_number(random, random.randrange(depth))
    operation = random.choice("+-*/" if y else "+-*")
    return {"+": (x + y, u + v), "-": (x - y, u - v), "*": (x * y, u * v)}.get(operation) or (x / y, u / v)


@pytest.mark.parametrize("seed", range(40))
def test_arithmetic_agrees_with_floating_point_and_survives_sympy(seed):
    number, value = random_number(Random(seed), 3)
    assert float(number.at(POINT)) == pytest.approx(value, abs=1e-9)
    assert from_sympy(to_sympy(number)) == number
    read = sympy.sympify(str(number), locals={name: sympy.Rational(v) for name, v in POINT.items()})
    assert float(read) == pytest.approx(value, abs=1e-9)


def test_common_factors_cancel():
    assert str((a * a - b * b) / (a + b)) == "a - b"
    assert not a / (a + b) + b / (a + b) - 1


def test_surds_leave_denominators():
    assert str(ONE / (sqrt(Number.of(2)) - 1)) == "1 + sqrt(2)"
    assert sqrt(9 * a * a + 16 * a * a) == 5 * a


def test_sines_are_exact_where_they_can_be():
    assert sin(radians(60)) == sqrt(Number.of(3)) / 2
    assert sin(radians(20)).approximate
    assert not sin(radians(20)) ** 2 + sin(radians(70)) ** 2 - 1


def test_substitution_reaches_inside_roots():
    assert substitute(L / sqrt(a * a + b * b), {"a": Number.of(3), "b": Number.of(4)}) == L / 5


@pytest.mark.parametrize(
    ("number", "sign"), [(L - a, 1), (a * a - L * L, -1), (L - 2 * a, None), (L * (3 * L - a), 1), (b - a, None)]
)
def test_signs_are_proved_or_left_open(number, sign):
    assert Assumptions((Inequality(a, L),)).sign(number) == sign


def test_a_singular_system_leaves_the_last_unknown_free():
    x, y = Linear.of("x"), Linear.of("y")
    solution = general_solution([x + y * a - L, x * 2 + y * (2 * a) - 2 * L], ["x", "y"])
    assert (solution.free, solution.consistent) == (["y"], True)
    assert solution.values["x"].at({"y": b}) == L - a * b
    assert not general_solution([x - L, x - a], ["x"]).consistent


@pytest.mark.parametrize("first", ATOMS[:-1], ids=str)
def test_a_square_root_squares_back(first):
    for second in ATOMS[:-1]:
        for number in (first * second, first * second * a * a, first / second, first + second):
            assert float(sqrt(number).at(POINT)) ** 2 == pytest.approx(float(number.at(POINT)))


ALPHA = Number.symbol("alpha")


def test_identities_between_sines_and_cosines_are_seen():
    assert sin(ALPHA) ** 2 + cos(ALPHA) ** 2 == 1
    assert sin(radians(90) - ALPHA) == cos(ALPHA)
    assert cos(2 * ALPHA) == 1 - 2 * sin(ALPHA) ** 2
    assert sqrt(L**2 + (L * tan(ALPHA)) ** 2) == L / cos(ALPHA)
    assert sqrt(L**2 + (L / tan(ALPHA)) ** 2) == L / sin(ALPHA)
    assert substitute(L / (1 + tan(ALPHA)), {"alpha": radians(45)}) == L / 2
    assert str(L * sin(ALPHA)) == "L*sin(alpha)"
    assert float((sin(ALPHA + radians(20)) / cos(ALPHA)).at({"alpha": Fraction(4)})) == pytest.approx(
        math.sin(4 + math.radians(20)) / math.cos(4)
    )


def test_an_angle_is_acute_unless_it_is_assumed_to_be_greater():
    acute, obtuse = Assumptions(), Assumptions((Inequality(radians(90), ALPHA),))
    numbers = L * cos(ALPHA), sin(ALPHA), 1 - cos(ALPHA), sin(ALPHA) - cos(ALPHA), sin(ALPHA) ** 2
    assert list(map(acute.sign, numbers)) == [1, 1, 1, None, 1]
    assert list(map(obtuse.sign, numbers)) == [-1, 1, 1, 1, 1]
    assert acute.sign(cos(radians(180) * a / L)) is None


def test_the_least_of_several_values_waits_for_their_symbols():
    smallest = least([8 * L / a, 4 * L / b, 9 * L / a])
    assert to_sympy(smallest).func is sympy.Min and len(to_sympy(smallest).args) == 2
    assert smallest.at({"L": Fraction(1), "a": Fraction(1), "b": Fraction(2)}) == 2
    assert substitute(smallest, {"a": 4 * b}) == 2 * L / b


def test_a_number_survives_pickling():
    for number in (L / sqrt(a * a + b * b) + sin(ALPHA), sin(radians(20)) * L):
        assert pickle.loads(pickle.dumps(number)) == number


def test_of_equations_that_contradict_the_first_are_satisfied():
    x = Linear.of("x")
    assert general_solution([x - L, x - a], ["x"]).values["x"].constant == L


def test_a_factor_with_surds_in_it_cancels():
    root2, root15 = ATOMS[5:7]
    factor, other = a * root2 + b * root15 + 1, a + root15
    assert (factor * other / factor).size == other.size
    assert ((factor * other + 1) / factor * factor - 1).size == (factor * other).size
