"""The findings under their public names."""

from __future__ import annotations

from collections.abc import Sequence

from tutor.algebra import forms
from tutor.algebra.forms import has_root
from tutor.algebra.functions import sqrt
from tutor.algebra.number import Number
from tutor.mechanics.section.plastic_axis import excess
from tutor.methods.plastic.shape_factor.cases import Case
from tutor.methods.plastic.shape_factor.properties import Quantity, SectionProperties
from tutor.notation.terms import Name
from tutor.solution.working import Result

ELASTIC = {"A": Name("A"), "y_c": Name("y", "c"), "I": Name("I"), "Z": Name("Z"), "M_y": Name("M", "y")}
PLASTIC = {"y_p": Name("y", "p"), "Z_p": Name("Z", "p"), "M_p": Name("M", "p"), "S": Name("S")}
SIDES = ("top", "bottom")


def quantities(properties: SectionProperties, names: dict[str, Name]) -> dict[str, Quantity]:
    """Those of them that were found, as they are or for each extreme fibre."""
    with_moments = properties.has_moments
    found: dict[str, Quantity] = {}
    for key, name in names.items():
        forms = {key: name} | {f"{key}_{s}": Name(name.letter, f"{name.sub},{s}".lstrip(",")) for s in SIDES}
        if with_moments or name.letter != "M":
            found |= {
                own: properties.found[form]
                for own, form in forms.items()
                if form in properties.found and own != "I_top"
            }
    return found


def results_of(properties: SectionProperties, cases: Sequence[Case]) -> dict[str, Result]:
    found = quantities(properties, ELASTIC)
    for case in cases:
        suffix = f"_{case.number}" if case.number else ""
        found |= {key + suffix: quantity for key, quantity in quantities(case.properties, PLASTIC).items()}
    results = {key: Result(each.name, each.value, properties.unit(each.dimension)) for key, each in found.items()}
    return results | _for_all_cases(properties, cases, results)


def _for_all_cases(
    properties: SectionProperties, cases: Sequence[Case], results: dict[str, Result]
) -> dict[str, Result]:
    """For programs, one formula that holds in every case, by way of absolute values."""
    joined = {}
    for key in (key for key in ("Z", "M_y") if f"{key}_top" in results):
        top, bottom = (results[f"{key}_{side}"] for side in SIDES)
        lead = 2 * results["y_c"].value - properties.section.depth
        joined[key] = Result(
            ELASTIC[key], bottom.value + _from_where(properties, lead, top.value - bottom.value), top.unit
        )
    if cases[0].number and not any(has_root(case.axis.level) for case in cases):
        for key in (key for key in ("y_p", "Z_p", "M_p") if f"{key}_1" in results):
            values = [results[f"{key}_{case.number}"].value for case in cases]
            value = values[0]
            for case, before, after in zip(cases[1:], values, values[1:]):
                value += _from_where(properties, -excess(properties.section, case.axis.strip or 0), after - before)
            joined[key] = Result(PLASTIC[key], value, results[f"{key}_1"].unit)
    known = results | joined
    if "S" not in known and "Z_p" in known:
        depth, level = properties.section.depth, results["y_c"].value
        reach = depth - level + _from_where(properties, 2 * level - depth, 2 * level - depth) if "Z" in joined else None
        ratio = known["Z_p"].value * (reach / results["I"].value if reach else 1 / known["Z"].value)
        joined["S"] = Result(PLASTIC["S"], ratio, "")
    return joined


def _from_where(properties: SectionProperties, margin: Number, change: Number) -> Number:
    """The change where the margin is positive, and zero elsewhere. The change vanishes with the margin."""
    over = forms.numerator(margin)
    below = over / margin
    below *= properties.sheet.problem.sample.sign(below)
    return change / margin * (margin + sqrt(over**2) / below) / 2
