"""Mathematics on one line, as in the labels of figures."""

from tutor.algebra.functions import tan
from tutor.algebra.number import Number
from tutor.notation.inline import runs
from tutor.notation.layout import lay_out
from tutor.notation.numerals import Style
from tutor.notation.spelling import spell
from tutor.notation.terms import Value

h, L, alpha = map(Number.symbol, ("h", "L", "alpha"))


def label(value):
    return "".join(run.text for run in runs(lay_out(spell(Value(value), Style(True))))).replace("\u2009", " ")


def test_a_function_below_the_line_needs_brackets_only_with_another_factor():
    assert label(h / tan(alpha)) == "h/tan α"
    assert label(h / (L * tan(alpha))) == "h/(L tan α)"
