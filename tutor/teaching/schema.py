"""A JSON Schema of problem files and sets, for editors. It knows the standard spellings only."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from tutor.methods import METHODS
from tutor.model.units import METRES, NEWTONS
from tutor.problem.loads import SENSES
from tutor.problem.reader import FORMAT
from tutor.problem.section import SHAPES
from tutor.problem.supports import KINDS
from tutor.teaching.handouts.problem_set import PAPERS

Schema = dict[str, Any]


def _said(schema: Schema, description: str) -> Schema:
    return {**schema, "description": description}


def _value(description: str) -> Schema:
    return {"type": ["number", "string"], "description": description}


def _text(description: str) -> Schema:
    return {"type": "string", "description": description}


def _flag(description: str) -> Schema:
    return {"type": "boolean", "description": description}


def _word(words: Iterable[str], description: str) -> Schema:
    return {"enum": list(words), "description": description}


def _keys(description: str, required: Iterable[str] = (), /, **properties: Schema) -> Schema:
    schema = {"type": "object", "properties": properties, "additionalProperties": False, "description": description}
    return schema | ({"required": list(required)} if required else {})


def _several(item: Schema) -> Schema:
    """A single value counts as a list of one."""
    return {"anyOf": [item, {"type": "array", "items": item}], "description": item.get("description", "")}


def _named(item: Schema, description: str) -> Schema:
    return {"type": "object", "additionalProperties": item, "description": description}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas), "description": schemas[0].get("description", "")}


_POINTS: Schema = {"type": "array", "items": {"type": "array", "items": _value("A length.")}}
_SECTION = _keys(
    "A cross-section.",
    ["shape"],
    shape=_word(SHAPES, "Its shape."),
    b=_value("Overall width."),
    d=_value("Overall depth, or diameter."),
    t=_value("A tube's wall."),
    tf=_value("Flange thickness."),
    tw=_value("Web thickness."),
    layers=_said(_POINTS, "A stack's [width, depth] pairs, from the top."),
    points=_said(_POINTS, "A polygon's corners, with y up."),
)
_AXIAL = {"E": _value("Young's modulus."), "A": _value("Area."), "EA": _value("Axial rigidity.")}
_PROPERTIES = _AXIAL | {
    "I": _value("Second moment of area."),
    "EI": _value("Flexural rigidity."),
    "Mp": _value("Plastic moment."),
    "section": _SECTION,
    "fy": _value("Yield stress."),
}
_MEMBER = _keys(
    "A member's own properties.",
    **_PROPERTIES,
    area=_value("A column's relative area, for the cantilever method."),
    release=_named(_several(_word(("moment", "shear", "axial"), "What is released.")), "Releases, by joint."),
)
_KIND = _word([*KINDS, "hinged"], "The kind of support.")
_SUPPORT = _either(
    _KIND,
    _keys(
        "A support in full.",
        type=_KIND,
        holds=_several(_text("x, y or rotation; in space also z.")),
        settles=_value("How far it sinks."),
        turns=_value("How far it turns clockwise, in radians."),
    ),
)
_DIRECTIONS = ("down", "up", "left", "right", "perpendicular", *SENSES)
_LOAD = _keys(
    "One load.",
    joint=_several(_value("The joint that it acts on.")),
    member=_several(_value("The member that it acts on. Distances run from the joint named first.")),
    force=_value("A point load."),
    moment=_value("A couple."),
    udl=_value("A uniform load."),
    varying=_said(_several(_value("An intensity.")), "The intensities at the start and at the end."),
    at=_value("Its distance along the member."),
    **{"from": _value("Where it starts."), "to": _value("Where it ends.")},
    direction=_either(_word(_DIRECTIONS, "Or degrees anticlockwise from +x."), {"type": "number"}),
    per=_word(("projection", "length"), "What the intensity is per unit of."),
    case=_word(("dead", "live"), "A live load may be absent, for the substitute-frame method."),
    too_long=_value("A bar's lack of fit."),
    heat=_value("A bar's rise in temperature."),
    alpha=_value("The coefficient of expansion."),
)


def _elements(properties: Schema, description: str) -> Schema:
    named = _named(_either(properties, {"type": "null"}), description)
    return _either(named, {"type": "array", "items": _either(_value("AB, or A1-B1."), named)})


_OPTIONS = _keys(
    "Each method passes over the options of the others.",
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
_TABULATE = _several(_value("Load positions at which to give ordinates."))
_PROBLEM = _keys(
    "A problem.",
    format={"const": FORMAT},
    title=_text("Its title."),
    statement=_text("The question in words. {{L}} shows the value of L."),
    method=_word(METHODS, "The hand method."),
    convention=_word(SENSES, "The positive sense of the moments and rotations shown."),
    units=_keys(
        "Units of values that state none.", force=_word(NEWTONS, "Of force."), length=_word(METRES, "Of length.")
    ),
    options=_OPTIONS,
    joints=_named(_several(_value("x along a beam, [x, y], or [x, y, z].")), "The joints, with x right and y up."),
    members=_elements(_MEMBER, "Bending members, which do not stretch."),
    bars=_elements(_keys("A bar's own properties.", **_AXIAL), "Pin-ended bars."),
    hinges=_several(_value("Joints that are internal hinges.")),
    supports=_named(_SUPPORT, "Supports, by joint."),
    loads=_several(_LOAD),
    frame=_keys(
        "A regular building, in place of joints, members and supports.",
        ["bays", "storeys"],
        bays=_several(_value("Widths, from the left.")),
        storeys=_several(_value("Heights, from the ground up.")),
        lateral=_several(_value("Loads to the right on the left column, from the first floor up.")),
        base=_SUPPORT,
        udl=_value("On every beam."),
        live=_value("A live load on every beam."),
        areas=_several(_value("Relative areas, by column line.")),
        beams=_MEMBER,
        columns=_MEMBER,
    ),
    **_PROPERTIES,
    load_factor=_value("Makes the loads working loads, and asks for the plastic moment needed."),
    influence=_keys(
        "An influence line.",
        ["of"],
        of=_word(("reaction", "shear", "moment", "axial"), "What it is of."),
        at=_value("A joint, or an x."),
        side=_word(("left", "right"), "The side of a support on which the section lies."),
        member=_value("A truss's bar."),
        deck=_several(_value("The joints of a truss that carry the loads.")),
        tabulate=_TABULATE,
    ),
    moving=_keys(
        "Loads that move.",
        loads=_several(_value("Wheel loads, from the left.")),
        gaps=_several(_value("The gaps between them.")),
        reversible=_flag("Whether the train may turn round."),
        udl=_value("A uniform load."),
        length=_value("Its length. Without one, it may have any extent."),
    ),
    tabulate=_TABULATE,
    find=_several(_text("Results to work out and box, such as dy_C.")),
    let=_named(_value("What it stands for."), "Abbreviations for the working, such as b: L - a."),
    given=_named(_value("Its value."), "Values for symbols, put in after the working in symbols."),
    assume=_several(_text("An order of symbols, such as a < L.")),
    vary=_named(
        _either(
            _several(_value("The values to draw from.")),
            _keys(
                "A range.", ["from", "to"], **{"from": _value("Least.")}, to=_value("Greatest."), step=_value("Step.")
            ),
        ),
        "Symbols that differ from student to student.",
    ),
    require=_several(_text("A condition on the drawn values, such as a < L.")),
)
_FILE = _text("A problem file, relative to the set.")
_SET = _keys(
    "A set of problems, for tutor handout.",
    ["problems"],
    format={"const": FORMAT},
    title=_text("Its title."),
    course=_text("The course."),
    date=_text("Printed as it is written."),
    instructions=_text("Printed under the heading."),
    paper=_word(PAPERS, "The size of the page."),
    problems=_several(
        _either(
            _FILE,
            _keys(
                "A problem.",
                ["file"],
                file=_FILE,
                method=_word(METHODS, "The hand method."),
                points=_value("Its marks."),
            ),
        )
    ),
)

SCHEMA: Schema = {
    "$schema": "http://json-schema.org/draft-07/schema#",
    "title": "A Structural Tutor problem or set",
    "anyOf": [_PROBLEM, _SET],
}
