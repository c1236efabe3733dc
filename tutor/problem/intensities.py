"""A load's intensity as an expression in x, the distance along its member."""

from __future__ import annotations

from tutor.algebra import forms
from tutor.algebra.calculus import Curve, curve_in
from tutor.algebra.functions import substitute
from tutor.algebra.number import ZERO, Number
from tutor.algebra.waves import ALONG, DISTANCE, waves_of
from tutor.model.units import INTENSITY
from tutor.problem.entry import Entry
from tutor.problem.proportions import value_at
from tutor.problem.values import Values

MOST_RADIANS = 20
"""That a sine may turn through along a member."""

_EXAMPLES = "varying: 5*x^2, or varying: w*sin(pi*x/L)"


def read_curve(entry: Entry, values: Values) -> Curve:
    is_symbol, values.distance = "x" in values.typical, "x"
    written = values.read(entry, INTENSITY, 3) if isinstance(entry.value, str) else ZERO
    values.distance = None
    if "x" not in written.symbols and not values.meanings:
        remedy = f"Give those at its two ends, such as varying: [5, 0]; or write {_EXAMPLES}."
        raise entry.error("varying takes two intensities, or one expression in x", remedy)
    if not is_symbol:
        values.typical.pop("x", None)
    try:
        return _curve(substitute(written, {"x": DISTANCE}))
    except (ValueError, ZeroDivisionError):
        remedy = f"Add up whole powers of x, each alone or times one sine or cosine of a multiple of x: {_EXAMPLES}."
        raise entry.error(f"'{entry.text()}' is not a polynomial or a sine in x", remedy) from None


def _curve(intensity: Number) -> Curve:
    if ALONG in forms.denominator(intensity).symbols:
        raise ValueError("x is below the line")
    curve = curve_in(intensity, ALONG)
    for coefficient in curve:
        waves_of(coefficient)
    return curve or (ZERO,)


def check_waves(curve: Curve, length: Number, entry: Entry, values: Values) -> None:
    rates = (wave.rate for coefficient in curve for wave in waves_of(coefficient) if wave)
    if any(abs(value_at(rate * length, values.typical)) > MOST_RADIANS for rate in rates):
        remedy = "Keep to three whole waves. Half a wave over a length L is sin(pi*x/L)."
        raise entry.error(f"'{entry.text()}' has too many waves along its member", remedy)
