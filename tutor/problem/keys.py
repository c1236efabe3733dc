"""The keys of problem files and sets, each declared once. The readers take these, and they make the JSON Schema."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from tutor.model.units import METRES, NEWTONS
from tutor.notation.alphabet import GREEK

Schema = dict[str, Any]

FORMAT = 1
SENSES = {"clockwise": 1, "counterclockwise": -1}
DIRECTIONS = ("down", "up", "left", "right", "perpendicular")
ANGLE = f"[^A-Za-z -]|^-?([A-Za-z]|{'|'.join(GREEK)})$"
"""What tells an angle from a word."""
RELEASES = ("moment", "shear", "axial")
SUPPORTS = {"fixed": {"x", "y", "rotation"}, "pinned": {"x", "y"}, "roller": {"y"}, "guided": {"x", "rotation"}}
SHAPES = {
    **dict.fromkeys(("rectangle", "triangle", "diamond"), ("b", "d")),
    "circle": ("d",),
    "tube": ("d", "t"),
    **dict.fromkeys(("I", "T", "channel", "box"), ("b", "d", "tf", "tw")),
    "stack": ("layers",),
    "polygon": ("points",),
}
"""Each shape, with the keys that it needs."""


class Keys(Schema):
    """The schema of a mapping with known keys, and an example of it for messages."""

    def __init__(self, description: str, example: str, required: Iterable[str] = (), /, **known: Schema) -> None:
        super().__init__(type="object", properties=known, additionalProperties=False, description=description)
        self.update({"required": list(required)} if required else {})
        self.example, self.known = example, known

    def words(self, key: str) -> list[str]:
        return list(self.known[key]["enum"])


def _typed(*types: str) -> Callable[[str], Schema]:
    return lambda description: {"type": list(types) if types[1:] else types[0], "description": description}


_value, _text, _flag = _typed("number", "string"), _typed("string"), _typed("boolean")


def _word(words: Iterable[str], description: str) -> Schema:
    return {"enum": list(words), "description": description}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas), "description": schemas[0]["description"]}


def _several(item: Schema) -> Schema:
    """A single value counts as a list of one."""
    return _either(item, {"type": "array", "items": item})


def _named(item: Schema, description: str) -> Schema:
    return {"type": "object", "additionalProperties": item, "description": description}


def _pairs(description: str) -> Schema:
    return {"type": "array", "items": {"type": "array", "items": _value("A length.")}, "description": description}


def _elements(properties: Schema, description: str) -> Schema:
    named = _named(_either(properties, {"type": "null"}), description)
    return _either(named, {"type": "array", "items": _either(_value("AB, or A1-B1."), named)})


SECTION = Keys(
    "A cross-section.",
    "section: {shape: T, b: 120, d: 120, tf: 10, tw: 10}",
    ["shape"],
    shape=_word(SHAPES, "Its shape."),
    b=_value("Overall width."),
    d=_value("Overall depth, or diameter."),
    t=_value("A tube's wall."),
    tf=_value("Flange thickness."),
    tw=_value("Web thickness."),
    layers=_pairs("A stack's [width, depth] pairs, from the top."),
    points=_pairs("A polygon's corners, with y up."),
)
_AXIAL = {"E": _value("Young's modulus."), "A": _value("Area."), "EA": _value("Axial rigidity.")}
_ELASTIC = _AXIAL | {"I": _value("Second moment of area."), "EI": _value("Flexural rigidity.")}
_STRENGTH = {"Mp": _value("Plastic moment."), "section": SECTION, "fy": _value("Yield stress.")}
BAR = Keys("A bar's own properties.", "AB: {EA: 2EA}", **_AXIAL)
MEMBER = Keys(
    "A member's own properties.",
    "AB: {EI: 2EI}",
    **_ELASTIC,
    **_STRENGTH,
    area=_value("A column's relative area, for the cantilever method."),
    release=_named(_several(_word(RELEASES, "What is released.")), "Releases, by joint."),
)
_KIND = _word([*SUPPORTS, "hinged"], "The kind of support.")
SUPPORT = Keys(
    "A support in full.",
    "{type: roller, settles: 5 mm}",
    type=_KIND,
    holds=_several(_text("x, y or rotation; in space also z.")),
    settles=_value("How far it sinks."),
    turns=_value("How far it turns clockwise, in radians."),
)
_ANY_SUPPORT = _either(_KIND, SUPPORT)
_ANGLE = _value("Degrees, or a symbol.") | {"pattern": ANGLE}
LOAD = Keys(
    "One load.",
    "- {member: AB, udl: 5}",
    joint=_several(_value("The joint that it acts on.")),
    member=_several(_value("The member that it acts on. Distances run from the joint named first.")),
    force=_value("A point load."),
    moment=_value("A couple."),
    udl=_value("A uniform load."),
    varying=_several(_value("The intensities at the start and at the end, or one expression in x.")),
    at=_value("Its distance along the member."),
    **{"from": _value("Where it starts."), "to": _value("Where it ends.")},
    direction=_either(_word((*DIRECTIONS, *SENSES), "Or an angle anticlockwise from +x."), _ANGLE),
    per=_word(("projection", "length"), "What the intensity is per unit of."),
    case=_word(("dead", "live"), "A live load may be absent, for the substitute-frame method."),
    too_long=_value("A bar's lack of fit."),
    heat=_value("A bar's rise in temperature."),
    alpha=_value("The coefficient of expansion."),
)


OPTIONS = Keys(
    "Each method passes over the options of the others.",
    "options: {decimals: 3}",
    modified=_flag("Whether a pinned end takes the 3EI/L form."),
    freedoms=_several(_text("The freedoms of the kinematics approach, such as dy_C.")),
    decimals=_value("Decimal places to show, in place of four significant figures."),
    exact=_flag("Show fractions and surds."),
    time_limit=_value("Seconds that the working may take."),
    cycles=_value("The most cycles of iteration."),
    tolerance=_value("Where iteration stops, such as 0.1%."),
    release=_word(("together", "in-turn"), "How moment distribution balances the joints."),
    shares=_word(("interior-double", "bay-width"), "How the portal method shares a storey's shear."),
    inflection=_value("Where beams' hinges are assumed under gravity, as a fraction of the span."),
    floors=_several(_value("The floors that the substitute-frame method works.")),
    redundants=_several(_text("The force method's redundants, such as Rx_D.")),
    least_work=_flag("Word the force method by least work."),
    curvature=_flag("Add a section's moment-curvature relation."),
    only=_flag("Stop once what find names is known."),
    diagrams=_word(("tension", "compression"), "The side on which bending moments are drawn."),
)
METHOD = _word((), "The hand method.")
"""The registry of methods has their names."""
_TABULATE = _several(_value("Load positions at which to give ordinates, or sections for the envelopes."))
UNITS = Keys(
    "Units of values that state none.",
    "units: {force: kN, length: m}",
    force=_word(NEWTONS, "Of force."),
    length=_word(METRES, "Of length."),
)
FRAME = Keys(
    "A regular building, in place of joints, members and supports.",
    "frame: {bays: [4, 5], storeys: [4, 3], lateral: [40, 20]}",
    ["bays", "storeys"],
    bays=_several(_value("Widths, from the left.")),
    storeys=_several(_value("Heights, from the ground up.")),
    lateral=_several(_value("Loads to the right on the left column, from the first floor up.")),
    base=_ANY_SUPPORT,
    udl=_value("On every beam."),
    live=_value("A live load on every beam."),
    areas=_several(_value("Relative areas, by column line.")),
    beams=MEMBER,
    columns=MEMBER,
)
INFLUENCE = Keys(
    "An influence line.",
    "influence: {of: moment, at: 5}",
    ["of"],
    of=_word(("reaction", "shear", "moment", "axial"), "What it is of."),
    at=_value("A joint, or an x."),
    side=_word(("left", "right"), "The side of a support on which the section lies."),
    member=_value("A truss's bar."),
    deck=_several(_value("The joints of a truss that carry the loads.")),
    tabulate=_TABULATE,
)
MOVING = Keys(
    "Loads that move.",
    "moving: {loads: [80, 150], gaps: [2]} or moving: {udl: 30, length: 5}",
    loads=_several(_value("Wheel loads, from the left.")),
    gaps=_several(_value("The gaps between them.")),
    reversible=_flag("Whether the train may turn round."),
    udl=_value("A uniform load."),
    length=_value("Its length. Without one, it may have any extent."),
)
RANGE = Keys(
    "A range.",
    "vary: {L: {from: 4, to: 8, step: 0.5}, w: [10, 12, 15]}",
    ["from", "to"],
    **{"from": _value("Least.")},
    to=_value("Greatest."),
    step=_value("Step."),
)
STRUCTURE = dict(
    joints=_named(_several(_value("x along a beam, [x, y], or [x, y, z].")), "The joints, with x right and y up."),
    members=_elements(MEMBER, "Bending members, which do not stretch."),
    bars=_elements(BAR, "Pin-ended bars."),
    hinges=_several(_value("Joints that are internal hinges.")),
    supports=_named(_ANY_SUPPORT, "Supports, by joint."),
    loads=_several(LOAD),
    frame=FRAME,
    **_ELASTIC,
    Mp=_STRENGTH["Mp"],
    load_factor=_value("Makes the loads working loads, and asks for the plastic moment needed."),
    influence=INFLUENCE,
    moving=MOVING,
    tabulate=_TABULATE,
)
"""Those keys of a problem that only a structure has."""
PROBLEM = Keys(
    "A problem.",
    "joints: {A: 0, B: 6}",
    format={"const": FORMAT},
    title=_text("Its title."),
    statement=_text("The question in words. {{L}} shows the value of L."),
    method=METHOD,
    convention=_word(SENSES, "The positive sense of the moments and rotations shown."),
    units=UNITS,
    options=OPTIONS,
    **STRUCTURE,
    section=SECTION,
    fy=_STRENGTH["fy"],
    find=_several(_text("Results to work out and box, such as dy_C.")),
    let=_named(_value("What it stands for."), "Abbreviations for the working, such as b: L - a."),
    given=_named(_value("Its value."), "Values for symbols, put in after the working in symbols."),
    assume=_several(_text("An order of symbols, such as a < L.")),
    vary=_named(
        _either(_several(_value("The values to draw from.")), RANGE),
        "Symbols that differ from student to student.",
    ),
    require=_several(_text("A condition on the drawn values, such as a < L.")),
)
_FILE = _text("A problem file, relative to the set.")
SET_ITEM = Keys(
    "A problem of a set.",
    "problems: [beam.yaml, {file: portal.yaml, method: kani, points: 10}]",
    ["file"],
    file=_FILE,
    method=METHOD,
    points=_value("Its marks."),
)
SET = Keys(
    "A set of problems, for tutor handout.",
    SET_ITEM.example,
    ["problems"],
    format={"const": FORMAT},
    title=_text("Its title."),
    course=_text("The course."),
    date=_text("Printed as it is written."),
    instructions=_text("Printed under the heading."),
    paper=_word(("a4", "letter"), "The size of the page."),
    problems=_several(_either(_FILE, SET_ITEM)),
)
