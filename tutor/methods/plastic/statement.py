"""The problem, the assumptions, and the places where hinges can form."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from tutor.algebra.number import ONE, ZERO, Number
from tutor.methods.common.data import prepare_data
from tutor.methods.common.named_lengths import name_distances
from tutor.methods.common.statement import quote_statement, state_assumptions, stated_values
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.figures.hinges import draw_sites, draw_strengths
from tutor.methods.plastic.mechanics.sites import Frame, Site
from tutor.methods.plastic.question import MP, load_sizes
from tutor.methods.plastic.shape_factor.members import plastic_moments_step
from tutor.methods.plastic.trial_mechanism import scope_for
from tutor.methods.plastic.writing import paragraph, sentences
from tutor.model import units
from tutor.model.loads import DistributedLoad
from tutor.model.problem import Problem
from tutor.model.structure import Member, Structure
from tutor.notation.terms import Value
from tutor.solution.blocks import Text
from tutor.solution.worksheet import Sheet

_MOST_LISTED = 8


def opened(problem: Problem, case: Case, method: str) -> Sheet:
    """The sheet, with everything that comes before the first count."""
    stated, structure = case.stated, case.stated.structure
    sheet = Sheet(stated, method)
    has_units = any(not member.length.symbols for member in (problem.evaluated or problem).structure.members)
    sheet.working.subtitle = Text("plastic.subtitle", method=Text(f"{method}.name"), units=has_units and problem.units)
    sheet.working.title = problem.title or Text("plastic.title", beam=structure.is_beam)
    quote_statement(sheet, problem)
    strengths = {strength.Mp for strength in stated.strengths.values()}
    uniform = sheet.measure(min(strengths, key=stated.sample), units.MOMENT) if len(strengths) == 1 else None
    is_factored = case.question.is_design and stated.load_factor != 1
    caption = Text("plastic.figure", beam=structure.is_beam, strength=uniform, design=is_factored)
    sheet.figure(caption, partial(draw_strengths, stated, sites=case.frame.sites))
    if problem.given and not stated.given:
        sheet.say(
            "plastic.values_first", values=stated_values(problem.given, problem.angle_symbols), units=problem.units
        )
    state_assumptions(sheet, stated, len(stated.implied) if stated.structure is problem.structure else 0)
    # Neither rigidities nor the components of loads play any part, nor as a rule the length of an unloaded member.
    bare = tuple(
        replace(member, loads=(), E_and_I=None)
        for member in structure.members
        if member.loads or member.length.symbols or stated.find or not member.run.is_sloping
    )
    sheet.problem = replace(stated, structure=replace(structure, members=bare, bars=()))
    prepare_data(sheet)
    sheet.problem = replace(
        stated, structure=replace(structure, members=tuple(map(_with_point_loads, structure.members)))
    )
    name_distances(sheet)
    sheet.problem = stated
    plastic_moments_step(sheet)
    sheet.scope = scope_for(case)
    sheet.problem = case.problem
    return sheet


def _with_point_loads(member: Member) -> Member:
    """A hinge cuts a distributed load, so its resultant is not worth a name."""
    return replace(member, loads=tuple(load for load in member.loads if not isinstance(load, DistributedLoad)))


def hinges_step(sheet: Sheet, case: Case, title: Text, count: Text | None = None) -> None:
    """The theory, what is sought, and the places where hinges can form."""
    structure, frame = case.stated.structure, case.frame
    sheet.step(title.key, **title.fields)  # type: ignore[arg-type]
    theorem = Text(f"{sheet.working.method}.bound", design=case.question.is_design)
    paragraph(sheet, Text("plastic.theory"), theorem, essential=False)
    moves = any(s.settles or s.turns for s in structure.supports.values()) or any(bar.loads for bar in structure.bars)
    bars = Text("plastic.bars", bars=[bar.name for bar in structure.bars]) if structure.bars else None
    sought = _sought(sheet, case), bars, Text("plastic.movements") if moves else None
    paragraph(sheet, *sought, *_sites(sheet, frame), count)
    if len(frame.inner_sites(frame.sites)) > _MOST_LISTED:
        caption = Text("plastic.sites_drawn", segments=any(site.peak for site in frame.sites))
        sheet.figure(caption, partial(draw_sites, frame, case.problem))


def _sought(sheet: Sheet, case: Case) -> Text | None:
    question, factor = case.question, case.stated.load_factor
    if not factor:
        return None if question.multiplier == 1 else Text("plastic.multiplied", multiplier=Value(question.multiplier))
    shares = [(end.label, Value(own.Mp)) for end, own in case.problem.strengths.items() if own.Mp != MP]
    return sentences(
        Text("plastic.factored", loads=factored_loads(sheet, case.stated.structure, factor)) if factor != 1 else None,
        Text("plastic.proportions", shares=shares) if question.provided else None,
    )


def factored_loads(sheet: Sheet, structure: Structure, factor: Number) -> list[Text]:
    found: dict[tuple[Number, units.Dimension], list[str]] = {}
    for size, dimension, place in (entry for entry in load_sizes(structure) if entry[0]):
        found.setdefault((-size if size.looks_negative else size, dimension), []).append(place)
    return [
        Text(
            "plastic.factored_load",
            product=None if size.symbols or factor.symbols else Value(factor) * size,
            value=sheet.measure(factor * size, dimension),
            places=list(dict.fromkeys(places)),
            joint=places[0] in structure.joints,
        )
        for (size, dimension), places in found.items()
    ]


def _sites(sheet: Sheet, frame: Frame) -> Iterator[Text]:
    inner = [_described(sheet, frame, site) for site in frame.sites if not site.ends]
    is_listed = len(frame.inner_sites(frame.sites)) <= _MOST_LISTED
    ends = [site.name for site in frame.sites if site.ends]
    yield Text("plastic.places", ends=ends, inner=inner) if is_listed else Text("plastic.places_drawn")
    if paired := next((site for site in frame.sites if site.towards), None):
        yield Text("plastic.paired", name=paired.name, point=paired.point, towards=paired.towards)
    if stepped := [(site.name, site.member.name) for site in frame.sites if len(set(site.strengths)) > 1]:
        yield Text("plastic.in_weaker", sites=stepped)
    if any(site.side and not site.ends for site in frame.sites) or frame.structure.couples:
        yield Text("plastic.couples")


def _described(sheet: Sheet, frame: Frame, site: Site) -> Text:
    member = site.member
    points = {own.start: own.point for own in frame.sites if own.member is member and not own.peak}
    points |= {ZERO: member.start.near, ONE: member.start.far}
    start, stop = (sheet.measure(place * member.length, units.LENGTH) for place in (site.start, site.stop))
    return Text(
        "plastic.place",
        name=site.name,
        member=member.name,
        first=member.start.near,
        start=start,
        stop=stop if site.peak else None,
        between=[points[place] for place in (site.start, site.stop) if site.peak and place in points],
        whole=site.stop - site.start == 1,
    )
