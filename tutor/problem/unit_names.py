"""Recognising the unit that ends a value."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple

from tutor.algebra.decimals import PI
from tutor.model.units import INTENSITY, METRES, NEWTONS, PLAIN, STRESS, Dimension, Units
from tutor.problem.arithmetic import BadValue

FORCE_SPELLINGS = {"KN": "kN", "kn": "kN", "Kn": "kN", "kips": "kip", "lbs": "lb", "lbf": "lb"}


class Unit(NamedTuple):
    name: str
    dimension: Dimension
    size: Fraction
    """In newtons, metres and radians."""


_WHOLE = [
    *(Unit(name, STRESS, Fraction(1000**power)) for power, name in enumerate(("Pa", "kPa", "MPa", "GPa"))),
    *(Unit(name, STRESS, Units(force, "in").size(STRESS)) for name, force in (("psi", "lb"), ("ksi", "kip"))),
    *(Unit(name, STRESS, Units(force, "ft").size(STRESS)) for name, force in (("psf", "lb"), ("ksf", "kip"))),
    *(Unit(name, INTENSITY, Units(force, "ft").size(INTENSITY)) for name, force in (("plf", "lb"), ("klf", "kip"))),
    Unit("rad", PLAIN, Fraction(1)),
    *(Unit(name, PLAIN, PI / 180) for name in ("deg", "degrees", "°")),
]
_NAMED = {unit.name: unit for unit in _WHOLE} | {spelling: u for u in _WHOLE[1:4] for spelling in [u.name.capitalize()]}

_FORCE = "|".join(sorted([*NEWTONS, *FORCE_SPELLINGS], key=len, reverse=True))
_LENGTH = "|".join(sorted(METRES, key=len, reverse=True))
_UNIT = (
    rf"(?P<named>{'|'.join(_NAMED)})"
    rf"|(?P<arm>ft|in)[-*. ](?P<then>{_FORCE})"
    rf"|(?P<force>{_FORCE})?(?(force)\s*(?P<joint>[-*./]?)\s*)(?P<length>{_LENGTH})(\s*(\^|\*\*)?\s*(?P<power>[1-4])|\^-(?P<per>[1-3]))?"
    rf"|(?P<alone>{_FORCE})"
)
_AT_END = re.compile(rf"(?<=[\d.)}}\s])(?<![-+*/^]\s)(?P<unit>{_UNIT})$")
_INSIDE = re.compile(rf"(?<![A-Za-z_\d])[\d.]+\s*({_FORCE}|{_LENGTH})\s*[-+)]")
_FOREIGN = re.compile(
    r"[\d\s]([kK]gf?|tons?|tonnes?|[tT]/m[23]?|km|yd|mtr?s?|MM|CM|FT|KIPS?|Kips?|LBS?|GN|[kK]N[-./ ]?M"
    r"|[MGK]PA|[mgk]pa|KSI|PSI)\b"
)
_STRAY = re.compile(r"(?<![A-Za-z_\\])([kK]Nm?|kips?|lbs?|mm|cm|ft|[kMG]Pa)(?![A-Za-z_])")
"""Nobody means these as products of symbols."""
_SHORT_KIP = re.compile(r"(?<![A-Za-z_\\*/])k(?=[-*./ ]?(ft|in)(\^?2)?$)|(?<=ft[-*. ])k$")
_TYPESET = re.compile(r"\\(?:text|mathrm)\s*\{")


def split_unit(text: str) -> tuple[str, Unit | None]:
    """The value and its unit, if it has one."""
    if typeset := _TYPESET.search(text):
        tail = re.sub(r"\\(text|mathrm)|[{}$]", "", text[typeset.start() :])
        tail = re.sub(r"\s*\\cdot\s*|\\[,;: ]|~", " ", tail).strip()
        if re.fullmatch(_UNIT, tail) and typeset.start() and text[: typeset.start()].rstrip("{")[-1] != "_":
            text = re.sub(r"(\\[,;: ]|~|\s)+$", "", text[: typeset.start()]) + " " + tail
    text = _SHORT_KIP.sub("kip", text)
    match = _AT_END.search(text)
    value = text[: match.start()].strip() if match else text
    if foreign := _FOREIGN.search(value):
        known = ", ".join([*NEWTONS, *METRES, "Pa", "kPa", "MPa", "GPa", "psi", "ksi"])
        raise BadValue(f"'{foreign[1]}' is not a known unit", f"Use {known}. For a product of symbols, use *.")
    if _INSIDE.search(value) or _STRAY.search(value) or (match and re.search(rf"[\d\s]({_FORCE})\b", value)):
        remedy = "Give one unit, at the end, such as 6.05 m or 2 kN/m. For a symbol, use *: 5*m."
        raise BadValue("a unit stands in the middle of it", remedy)
    if not match:
        return text, None
    if re.search(r"[\w)}]\s*(?<!\d[eE])[-+]", _outside_brackets(value)):
        raise BadValue("it is unclear which terms the unit belongs to", "Put brackets round the sum: (L + 2) m.")
    return value, _unit(match)


def _outside_brackets(text: str) -> str:
    while (shorter := re.sub(r"\([^(){}]*\)|\{[^(){}]*\}", "x", text)) != text:
        text = shorter
    return text


def _unit(match: re.Match[str]) -> Unit:
    if match["named"]:
        return _NAMED[match["named"]]
    force = match["force"] or match["alone"] or match["then"]
    length = match["length"] or match["arm"]
    power = -int(match["per"]) if match["per"] else int(match["power"] or 1)
    power = power * (-1 if match["joint"] == "/" else 1) if length else 0
    units, dimension = (
        Units(FORCE_SPELLINGS.get(force, force) or "N", length or "m"),
        Dimension(int(bool(force)), power),
    )
    return Unit(units.name(dimension), dimension, units.size(dimension))
