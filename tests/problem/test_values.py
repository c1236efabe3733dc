"""Single values: plain text, LaTeX and units."""

from random import Random

import pytest
import sympy

import tutor
from tutor.model import units
from tutor.model.units import Units
from tutor.problem.entry import Entry
from tutor.problem.values import Values


def read(text, dimension=None):
    return Values(Units()).read(Entry(text, "udl", 7), dimension)


@pytest.mark.parametrize(
    ("text", "exact"),
    [
        ("0.1", "1/10"),
        ("4e-4", "1/2500"),
        ("2EI", "2*EI"),
        ("wL^2/12", "L**2*w/12"),
        ("-2^2", "-4"),
        ("2^-1", "1/2"),
        ("150*sqrt(2)", "150*sqrt(2)"),
        ("2 L", "2*L"),
        ("3 h", "3*h"),
        ("2t", "2*t"),
        ("5*m", "5*m"),
        ("E I S e", "E*I*S*e"),
        ("M_p + Mp", "2*Mp"),
        ("2(a + b)", "2*a + 2*b"),
        ("−3 × 2²·L⁴", "-12*L**4"),
        ("2 x 10^5", "200000"),
        ("2×10⁻³", "1/500"),
        ("√2 θ", "sqrt(2)*theta"),
        ("½L", "L/2"),
        ("1½", "3/2"),
        (r"\frac{wL^2}{12}", "L**2*w/12"),
        (r"\frac{20(6)}{8}", "15"),
        (r"\dfrac{16M_p}{L^{2}}", "16*Mp/L**2"),
        (r"\left(6 + 4\sqrt2\right) \cdot E_1 I", "4*sqrt(2)*E_1*I + 6*E_1*I"),
        (r"\frac{e T}{d}", "T*e/d"),
        (r"$2 \times 10^{-3}$", "1/500"),
        (r"\frac12 \delta", "delta/2"),
        ("2sin(30)", "1"),
        ("Lcos30", "sqrt(3)*L/2"),
        ("tan 45° + cos(pi/3) + sec(60 deg)", "7/2"),
        ("L sin α cos α", "L*sin(alpha)*cos(alpha)"),
        ("cos(90 - alpha)", "sin(alpha)"),
        ("sin^2(theta) + cos(theta)^2", "1"),
        ("w_cos", "w_cos"),
        (r"4\sin 30^\circ + \cos 60^{\circ}", "5/2"),
        (r"\frac{h}{\cos^2\alpha}", "h/cos(alpha)**2"),
        (r"L\sin 2\alpha", "2*L*sin(alpha)*cos(alpha)"),
        (r"w\sin\frac{\pi a}{L}", "w*sin(pi*a/L)"),
        (r"\tan\left(45\right)", "1"),
    ],
)
def test_expressions(text, exact):
    assert str(read(text)) == exact


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("5 mm", units.LENGTH, 0.005),
        ("5m", units.LENGTH, 5),
        ("10kN", units.FORCE, 10),
        ("12 kNm", units.MOMENT, 12),
        ("12 kN-m", units.MOMENT, 12),
        ("12 kN·m", units.MOMENT, 12),
        ("1 ft-kip", units.MOMENT, 1.3558179),
        ("2 k/ft", units.INTENSITY, 29.187806),
        ("1 k-ft", units.MOMENT, 1.3558179),
        ("12 kN m⁻¹", units.INTENSITY, 12),
        ("2 kip/ft", units.INTENSITY, 29.187806),
        ("200 GPa", units.STRESS, 2e8),
        ("2 x 10^5 N/mm2", units.STRESS, 2e8),
        ("42 ksi", units.STRESS, 289579.81),
        ("8e6 mm^4", units.SECOND_MOMENT, 8e-6),
        ("8×10⁶ mm⁴", units.SECOND_MOMENT, 8e-6),
        (r"\frac{3}{2}\,\text{kN/m}", units.INTENSITY, 1.5),
    ],
)
def test_units(text, dimension, value):
    assert float(read(text, dimension).at({})) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1/2L", "above or below"),
        ("2,5", "decimals or thousands"),
        ("1,200", "decimals or thousands"),
        ("1 200", "side by side"),
        ("2 x 105 N/mm2", "times sign"),
        ("12 KN/M", "not a known unit"),
        ("2 t/m", "not a known unit"),
        ("200 GN/m^2", "not a known unit"),
        ("6 ft 6 in", "in the middle"),
        ("19 kN (C)", "in the middle"),
        ("mid", "not a symbol"),
        ("1 1/2", "side by side"),
        ("9^9^9", "too large"),
        ("1e400", "too large"),
        ("(a+b+c+d)^12", "too many terms"),
        ("(" * 40 + "1" + ")" * 40, "nest too deeply"),
        ("1+" * 200 + "1", "characters long"),
        ("1/0", "divides by zero"),
        ("sqrt(-1)", "negative"),
        ("5 kN", "is measured in kN/m"),
        ("5 kg", "not a known unit"),
        ("log(30)", "not a function"),
        ("acos(0.5)", "not a function"),
        (r"\sin^{-1}(0.5)", "inverse functions"),
        ("tan(90)", "divides by zero"),
        ("sin a/2", "what sin is taken of"),
        ("cos 30 L", "what cos is taken of"),
        ("sin(a*b)", "what angle"),
        ("sin(0.5 rad)", "what angle"),
        ("sin(30", "ends too soon"),
        ("__import__('os')", "no meaning"),
        (r"\input{x}", "not available"),
        (r"\frac{a}{b} = 2", "no meaning"),
        (r"L^{T}", "exponent"),
        (r"2\frac{1}{2}", "a sum or a product"),
    ],
)
def test_what_is_unclear_or_too_large_is_refused(text, words):
    with pytest.raises(tutor.ProblemError, match=words) as caught:
        read(text, units.INTENSITY)
    assert caught.value.line == 7


def expression(random, depth):
    """The same value in plain text, in LaTeX, and as SymPy's own."""
    if not depth:
        atom = random.choice(["2", "3", "0.5", "12", "L", "w", "E", "I", "e"])
        return atom, atom, sympy.Rational(atom) if atom[0].isdigit() else sympy.Symbol(atom)
    (a, p, x), (b, q, y) = expression(random, depth - 1), expression(random, random.randrange(depth))
    choices = [
        (f"{a} + {b}", f"{p} + {q}", x + y),
        (f"{a} - ({b})", rf"{p} - \left({q}\right)", x - y),
        (f"({a})({b})", f"({p})({q})", x * y),
        (f"({a})^2", f"({p})^2", x**2),
    ]
    return random.choice(choices + ([(f"({a})/({b})", rf"\frac{{{p}}}{{{q}}}", x / y)] if sympy.expand(y) else []))


@pytest.mark.parametrize("seed", range(25))
def test_random_expressions_are_read_rightly_in_both_notations(seed):
    plain, latex, right = expression(Random(seed), 3)
    point = {symbol: sympy.Rational(sympy.prime(5 + i), 7) for i, symbol in enumerate(sympy.symbols("L w E I e"))}
    assert read(plain) == read(latex)
    assert sympy.sympify(str(read(plain)), locals={s.name: v for s, v in point.items()}) == right.subs(point)


PIECES = [
    *"0123456789.+-*/^()_ {}[]$,eELwIm²×−θ",
    "EI",
    "sqrt",
    "kN",
    "mm",
    "pi",
    "sin",
    r"\cos",
    r"\frac",
    r"\sqrt",
    r"\text{",
    "1e",
]


def test_random_text_is_read_or_refused_and_never_crashes():
    random, outcomes = Random(0), set()
    for _ in range(1500):
        try:
            read("".join(random.choices(PIECES, k=random.randint(1, 8))))
            outcomes.add("read")
        except tutor.ProblemError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
