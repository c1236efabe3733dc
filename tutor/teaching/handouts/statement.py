"""A question in words and a figure, written from the problem. Of the working it takes the names of results alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.algebra.number import Number
from tutor.figures.drawing import Drawing
from tutor.figures.structure import draw_structure
from tutor.mechanics.stability import counted_redundants
from tutor.methods.force.indeterminacy.figures import draw_layout
from tutor.methods.influence.figures.structure import draw_question
from tutor.methods.influence.requirements import dead_loads
from tutor.methods.plastic.figures.section import draw_section, draw_shape, is_distorted
from tutor.model import units
from tutor.model.influence import Influence, section_names
from tutor.model.problem import Problem
from tutor.model.section import Section
from tutor.notation.numerals import Style
from tutor.notation.terms import Name, Value
from tutor.solution.blocks import Block, Figure, Paragraph, Text
from tutor.solution.working import Working
from tutor.teaching.handouts import givens
from tutor.teaching.handouts.asked import found_by_name


def paragraphs(text: str) -> list[str]:
    return [" ".join(paragraph.split()) for paragraph in text.split("\n\n") if paragraph.strip()]


def question(problem: Problem, working: Working) -> list[Block]:
    """An author's statement takes the place of the description and the task, but data and signs are still given."""
    method = working.method
    data, how = list(_data(problem, method)), (_method(problem, method), _signs(problem, method))
    parts: list[Text | str]
    if problem.statement:
        parts = [*paragraphs(problem.statement), _together(*data, *how)]
    else:
        movements = () if method == "indeterminacy" else givens.movements(problem)
        described = _together(_description(problem), *movements, *data)
        parts = [described, _together(*_task(problem, working), *how)]
    return [*map(Paragraph, parts), *_figures(problem, method)]


def task(problem: Problem, working: Working) -> list[Block]:
    """For the head of a solution, whose own opening gives the rest."""
    return [] if problem.statement or problem.influence else [Paragraph(_together(*_task(problem, working)))]


def _together(*sentences: Text) -> Text:
    return Text("handout.sentences", sentences=sentences)


def draw_problem(problem: Problem, style: Style) -> Sequence[Drawing]:
    """Whatever the problem describes, with nothing of its solution."""
    if problem.section:
        return draw_section(problem, style)
    if problem.space:
        return draw_layout(problem, style)
    return (draw_question if problem.influence else draw_structure)(problem, style)


def _figures(problem: Problem, method: str) -> Iterator[Figure]:
    if problem.section:
        yield _section_figure(problem, problem.section, problem.units, [])
        return
    yield Figure(Text("handout.figure"), partial(draw_layout if method == "indeterminacy" else draw_problem, problem))
    for strength, members in givens.sections(problem) if method.startswith("plastic") else ():
        assert strength.section and strength.units
        yield _section_figure(problem, strength.section, strength.units, members)


def _section_figure(problem: Problem, section: Section, own: units.Units, members: list[str]) -> Figure:
    unit, distorted = None if section.is_symbolic else own.length, is_distorted(section, problem.sample)
    caption = Text("handout.section_figure", members=members, unit=unit, distorted=distorted)
    return Figure(caption, partial(draw_shape, section, problem.sample, False))


def _description(problem: Problem) -> Text:
    if problem.section:
        return Text("handout.section", shape=problem.section.shape)
    return givens.space_layout(problem.space) if problem.space else givens.layout(problem)


def _data(problem: Problem, method: str) -> Iterator[Text]:
    structure = problem.structure
    if method == "indeterminacy":
        return
    if problem.section and problem.section.fy:
        yield Text("handout.yield_stress", fy=givens.amount(problem, problem.section.fy, units.STRESS), members=[])
    if structure.joints and not (problem.influence and not counted_redundants(structure)):
        yield from givens.properties(problem, method)
    yield from givens.actions(problem, method)
    if problem.load_factor:
        yield Text("handout.load_factor", factor=Value(problem.load_factor))
    if moving := problem.influence and problem.influence.moving:
        yield Text(
            "influence-line.loads",
            wheels=len(moving.wheels),
            reversible=moving.reversible,
            udl=moving.udl and givens.amount(problem, moving.udl, units.INTENSITY),
            length=moving.length and givens.amount(problem, moving.length, units.LENGTH),
        )
    yield from givens.assumptions(problem)


def _task(problem: Problem, working: Working) -> Iterator[Text]:
    structure, method = problem.structure, working.method
    if problem.influence and method != "indeterminacy":
        yield from _influence_task(problem, problem.influence)
    elif method == "indeterminacy":
        yield Text(
            "handout.count",
            members=bool((problem.space or structure).members),
            beam=structure.is_beam and not problem.space,
        )
    elif method == "shape-factor":
        yield Text(
            "handout.section_task",
            strength=bool(problem.section and problem.section.fy),
            curvature=problem.options.curvature,
        )
    elif method.startswith("plastic"):
        load = next((result.symbol for name, result in working.results.items() if name.endswith("_c")), None)
        yield Text("handout.collapse", design=bool(problem.load_factor), load=load)
    else:
        patterned = any(name.startswith("Mend_") for name in working.results)
        yield Text(
            "handout.analyse",
            method=method,
            patterned=patterned,
            members=bool(structure.members),
            bars=bool(structure.bars),
        )
    if found := found_by_name(problem, working):
        yield Text("handout.find", results=[_wanted(name, result.symbol) for name, result in found.items()])


def _wanted(name: str, symbol: Name) -> Text:
    kind, _, place = name.partition("_")
    return Text("handout.result", kind=kind, place=place, symbol=symbol)


def _influence_task(problem: Problem, influence: Influence) -> Iterator[Text]:
    effect, joints = influence.effect, problem.structure.joints
    inside = effect.at is not None and not effect.joint
    label = effect.bar.label if effect.bar else next(section_names(joints)) if inside else effect.joint or ""
    sided = effect.of == "shear" or effect.joint not in (influence.deck[0], influence.deck[-1])
    start = joints[influence.deck[0]].x
    yield Text(
        "influence-line.question",
        effect=Text("influence-line.effect", of=effect.of, label=label, side=effect.side if sided else 0),
        anywhere=effect.is_absolute,
        at=givens.amount(problem, effect.at - start, units.LENGTH) if effect.at is not None and inside else None,
        deck=influence.deck,
        truss=bool(problem.structure.bars),
        moving=bool(influence.moving),
        fixed=bool(dead_loads(problem)),
    )
    if influence.tabulate and not effect.is_absolute:
        places = [givens.amount(problem, x - start, units.LENGTH) for _, x in influence.tabulate]
        yield Text("handout.ordinates", places=places, start=influence.deck[0])


def _method(problem: Problem, method: str) -> Text:
    """With the options on which its answers depend."""
    options = problem.options
    return Text(
        "handout.method",
        method=method,
        options=options,
        inflection=Value(Number.of(options.inflection)),
        redundants=[_wanted(name, Name(name[0], name[1:].strip("_").replace("_", ","))) for name in options.redundants],
    )


def _signs(problem: Problem, method: str) -> Text:
    return Text(
        "handout.signs",
        method=method,
        convention=problem.convention,
        of=problem.influence and problem.influence.effect.of,
        members=bool(problem.structure.members),
        bars=bool(problem.structure.bars),
        beam=problem.structure.is_beam,
        kinds={name.partition("_")[0] for name in problem.find},
    )
