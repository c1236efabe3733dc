"""Reading a cross-section."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.number import ZERO, Number
from tutor.model.geometry import Vector
from tutor.model.section import Section, Strip
from tutor.model.units import LENGTH, STRESS
from tutor.problem.entry import Entry
from tutor.problem.keys import SECTION, SHAPES
from tutor.problem.polygon import sliced
from tutor.problem.proportions import fit, rounded
from tutor.problem.values import Values

MOST_PARTS = 200

_ALIASES = {"tee": "T", "rhombus": "diamond", "pipe": "tube", "rectangular": "rectangle", "circular": "circle"}
_TYPICAL = {"b": 120, "d": 160, "t": 16, "tf": 20, "tw": 14}
_EXAMPLES = {
    **{key: str(size) for key, size in _TYPICAL.items()},
    "layers": "[[100, 20], [20, 200]]",
    "points": "[[0, 0], [90, 0], [60, 50], [30, 50]]",
}
_MEANINGS = "b is the overall width and d the overall depth or diameter"


def read_section(top: Mapping[str, Entry], values: Values) -> Section:
    section = read_shape(top["section"], values)
    return replace(section, fy=values.positive(top["fy"], STRESS, 250)) if "fy" in top else section


def read_shape(entry: Entry, values: Values) -> Section:
    shape, fields = _fields(entry)
    if shape == "polygon":
        points = tuple(Vector(*pair) for pair in _pairs(fields["points"], values, "[x, y]", 3))
        return Section(shape, strips=sliced(points, fields["points"], values), points=points)
    if shape == "stack":
        layers = _pairs(fields["layers"], values, "[width, depth]", 1)
        return Section(shape, strips=_stacked((depth, width, width, "") for width, depth in layers))
    met = set(values.typical)
    sizes = {key: values.positive(fields[key], LENGTH) for key in SHAPES[shape]}
    _proportion([(size, _TYPICAL[key]) for key, size in sizes.items()], met, values)
    _check_fit(shape, sizes, fields, values)
    return Section(shape, sizes, () if "b" not in sizes else _strips(shape, sizes))


def dimensions(entry: Entry) -> list[Entry]:
    """Every length that a section's entry holds."""
    shape, fields = _fields(entry)
    return [size for key in SHAPES[shape] for item in fields[key].items() for size in item.items()]


def _fields(entry: Entry) -> tuple[str, dict[str, Entry]]:
    example = SECTION.example
    given = {key.lower(): field for key, field in entry.mapping(example).items()}
    if "shape" not in given:
        raise entry.error("the section has no shape", f"Write it like {example}. The shapes are {', '.join(SHAPES)}.")
    shape = given["shape"].keyword(SHAPES, _ALIASES)
    keys = SHAPES[shape]
    remedy = f"Write it like section: {{shape: {shape}, {', '.join(f'{key}: {_EXAMPLES[key]}' for key in keys)}}}"
    remedy += f", where {_MEANINGS}." if "d" in keys else "."
    for key, field in entry.mapping(example).items():
        if key.lower() in ("fy", "f_y"):
            raise field.error("fy stands inside the section", "Put it beside 'section', as in fy: 250 MPa.")
        if key.lower() not in ("shape", *keys):
            raise field.error(f"the shape {shape} takes no '{key}'", remedy)
        if given[key.lower()] is not field:
            raise field.error(f"'{key.lower()}' is given twice", "Keep one of them.")
    if missing := [key for key in keys if key not in given]:
        raise entry.error(f"the section lacks {' and '.join(missing)}", remedy)
    return shape, given


def _pairs(entry: Entry, values: Values, form: str, least: int) -> list[tuple[Number, Number]]:
    items, met = entry.items(), set(values.typical)
    remedy = f"Write it like {entry.key}: {_EXAMPLES[entry.key.lower()]}."
    for item in items:
        if len(item.items()) != 2:
            raise item.error(f"each of the {entry.key} must be a pair, {form}", remedy)
    if not least <= len(items) <= MOST_PARTS:
        raise entry.error(f"'{entry.key}' lists {len(items)}, and it needs from {least} to {MOST_PARTS}", remedy)
    read = values.read if least > 1 else values.positive
    names = form.strip("[]").split(", ")
    pairs = []
    for number, item in enumerate(items, 1):
        owner = f"{'corner' if least > 1 else 'layer'} {number}"
        first, second = (
            read(field.holding(field.value, f"the {name} of {owner}"), LENGTH, 100)
            for name, field in zip(names, item.items())
        )
        pairs.append((first, second))
    if least == 1:
        layers = [(30, 100) if index % 2 else (120 + 20 * index, 24) for index in range(len(pairs))]
        _proportion([each for pair, fair in zip(pairs, layers) for each in zip(pair, fair)], met, values)
    return pairs


def _proportion(sizes: Sequence[tuple[Number, int]], met: set[str], values: Values) -> None:
    """Gives each new symbol the value that draws its first dimension at a fair size beside the others."""
    scale = next((size.at({}) / fair for size, fair in sizes if not size.symbols), Fraction(1))
    for size, fair in reversed(sizes):
        values.typical |= dict.fromkeys(size.symbols - met, rounded(fair * scale / 4, 3))
    fit(((size, fair * scale) for size, fair in sizes), values.typical.keys() - met, values.typical, 3)


def _check_fit(shape: str, sizes: Mapping[str, Number], fields: Mapping[str, Entry], values: Values) -> None:
    def require(key: str, count: int, within: str, fault: str, strict: bool = True) -> None:
        if not values.can_order(count * sizes[key], sizes[within], strict):
            limit = f"{'less than' if strict else 'at most'} {'half of ' * (count > 1)}{within}"
            cause = f"{key} is {fields[key].text()} and {within} is {fields[within].text()}, so {fault}"
            raise fields[key].error(cause, f"Make {key} {limit}: {_MEANINGS}.")

    if shape == "tube":
        require("t", 2, "d", "the wall leaves no bore")
    if "tf" in sizes:
        require("tf", 1 if shape == "T" else 2, "d", "no depth is left for the web")
        webs = "the two webs together are" if shape == "box" else "the web is"
        require("tw", 2 if shape == "box" else 1, "b", f"{webs} wider than the section", strict=False)


def _strips(shape: str, sizes: Mapping[str, Number]) -> tuple[Strip, ...]:
    b, d = sizes["b"], sizes["d"]
    if shape == "diamond":
        return _stacked([(d / 2, ZERO, b, "upper half"), (d / 2, b, ZERO, "lower half")])
    if "tf" not in sizes:
        return _stacked([(d, ZERO if shape == "triangle" else b, b, "")])
    tf, tw = sizes["tf"], sizes["tw"] * (2 if shape == "box" else 1)
    if shape == "T":
        return _stacked([(tf, b, b, "flange"), (d - tf, tw, tw, "web")])
    web = (d - 2 * tf, tw, tw, "webs" if shape == "box" else "web")
    return _stacked([(tf, b, b, "top flange"), web, (tf, b, b, "bottom flange")])


def _stacked(layers: Iterable[tuple[Number, Number, Number, str]]) -> tuple[Strip, ...]:
    strips: list[Strip] = []
    for layer in layers:
        strips.append(Strip(strips[-1].bottom if strips else ZERO, *layer))
    return tuple(strips)
