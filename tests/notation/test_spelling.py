"""Values and terms as they are printed."""

from fractions import Fraction

import pytest

from tutor.algebra.functions import cos, least, radians, sin, sqrt, tan
from tutor.algebra.number import ONE, Number
from tutor.algebra.sample import Sample
from tutor.notation.breaking import break_row
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Definition, Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Name, Value, measured
from tutor.render import latex
from tutor.render.equations import set_equations
from tutor.solution.blocks import Equation

SYMBOLS = {"a": 2, "h": 4, "L": 6, "P": 10, "w": 5, "EI_1": 3, "EI_2": 7, "alpha": Fraction(1, 2)}
a, h, L, P, w, EI_1, EI_2, alpha = map(Number.symbol, SYMBOLS)
STYLE = Style(True, loads=frozenset("Pw"), sample=Sample({name: Fraction(v) for name, v in SYMBOLS.items()}))
b, s, K, k = L - a, sqrt(a * a + h * h), EI_1 / h, EI_2 * h / (EI_1 * L)
NAMED = STYLE.defining(
    Definition.of(Name(letter), value) for letter, value in zip("bsKkD", (b, s, K, k, K * K * (3 * k * k + 8 * k + 1)))
)


def printed(term, style=STYLE):
    return latex.maths(lay_out(spell(Value(term) if isinstance(term, Number) else term, style))).replace(" ", "")


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (-P * a * b * b / L**2, r"-\frac{Pab^{2}}{L^{2}}"),
        (P * b * b * (L + 2 * a) / L**3, r"\frac{Pb^{2}(L+2a)}{L^{3}}"),
        (4 * (EI_1 / h + EI_2 / L), "4K(k+1)"),
        (w * L**2 / 12, r"\frac{wL^{2}}{12}"),
        (EI_2, "EI_{2}"),
        (w * L**3 * s / (2 * (4 * L * s + 3 * a * a + 3 * h * h)), r"\frac{wL^{3}}{2(4L+3s)}"),
        (s**3 + a**3 + 2 * h**3, "s^{3}+a^{3}+2h^{3}"),
        (a / s, r"\frac{a}{s}"),
        (P * L * K / (K * K * (3 * k * k + 8 * k + 1)), r"\frac{PKL}{D}"),
        (
            P * a * b / (2 * L) * (1 / (k + 2) - (b - a) / (L * (6 * k + 1))),
            r"\frac{Pab}{2L^{2}}\left(\frac{L}{k+2}-\frac{b-a}{6k+1}\right)",
        ),
    ],
)
def test_names_are_used_where_they_are_shorter(number, text):
    assert printed(number, NAMED) == text


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (P / (1 + 2 * cos(alpha) ** 3), r"\frac{P}{1+2\cos^{3}\alpha}"),
        (-P / (2 * sin(alpha)), r"-\frac{P}{2\sin\alpha}"),
        (P * L / sin(alpha) ** 2, r"\frac{PL}{\sin^{2}\alpha}"),
        (h * tan(alpha), r"h\tan\alpha"),
        (h + L * tan(alpha), r"L\tan\alpha+h"),
        (P / tan(alpha), r"\frac{P}{\tan\alpha}"),
        (L * (1 + 3 * sin(alpha) ** 2), r"L(1+3\sin^{2}\alpha)"),
        (sin(2 * alpha), r"2\sin\alpha\cos\alpha"),
        (w * sin(radians(180) * a / L), r"w\sin\frac{\pia}{L}"),
        (least([P / L, 2 * P / L, w]), r"\min\left(\frac{P}{L},\,w\right)"),
    ],
)
def test_functions(number, text):
    assert printed(number) == text


def test_a_value_with_a_unit_is_a_decimal_even_among_symbols():
    assert printed(measured(40 * sqrt(Number.of(3)) / 11, "kN")) == r"6.298\\text{kN}"


def test_a_given_angle_goes_in_as_degrees():
    assert printed(Value(P * cos(alpha), {"P": Number.of(8), "alpha": radians(30)})) == r"8\cos30^{\circ}"


def test_a_name_takes_its_given_value():
    given = {"L": Number.of(6), "a": Number.of(2), "P": Number.of(9)}
    assert printed(Value(P * b * b / L, given), NAMED) == r"\frac{9\times4^{2}}{6}"


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (Value(P * a * b * b), "Pa(L-a)^{2}"),
        (Value(ONE) * (L + a) / L, r"\frac{L+a}{L}"),
        (Value(ONE) * 4, r"1\times4"),
        (3 * Value(a / h), r"\frac{3a}{h}"),
        (Value(1 / h) * Name("r"), r"\frac{r}{h}"),
        (Value(2 * w) * Value(L / 2) ** 3 / (3 * L), r"\frac{2w}{3L}\left(\frac{L}{2}\right)^{3}"),
        (Value(P) * -a, "P(-a)"),
        (Value(w * L / 2) / h, r"\frac{wL}{2h}"),
        (Value(P) / (1 / L), "PL"),
    ],
)
def test_no_needless_sign_or_fraction_within_a_fraction(term, text):
    assert printed(term) == text


def test_a_side_that_only_moves_the_line_of_a_fraction_is_left_out():
    x = Name("x", role="unknown")
    line = Equation((Name("M"), Value(w) * x**2 / 2, Value(w / 2) * x**2))
    (only,) = set_equations([line], STYLE, "full", lambda _: [])
    assert latex.maths(only.right).count("=") == 1


def test_a_wide_fraction_is_folded_with_no_division_sign_and_wide_brackets_are_tall():
    long = (a + h + L + EI_1) ** 3 + 1
    lines = break_row(
        lay_out(spell(Value(long) / (long + 2) + Value(a) * (Value(long / h) + a / L + P / h), STYLE)), 30
    )
    text = " ".join(map(latex.maths, lines))
    assert r"\div" not in text and r"\begin{array}" in text and r"\biggl[" in text


def test_awkward_surds_become_decimals_in_one_fraction():
    root = sqrt(Number.of(10))
    text = printed(-P * (a + 2 * root) / (EI_1 * (3536 * a + 2909 * root)))
    assert text == r"-\frac{P(0.001789+0.0002828\,a)}{EI_{1}(2.602+a)}"
