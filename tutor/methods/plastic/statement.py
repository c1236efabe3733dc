"""The problem, the assumptions, and the places where hinges can form."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from tutor.algebra.number import Number
from tutor.methods.common.data import prepare_data
from tutor.methods.common.statement import quote_statement, state_assumptions, stated_values
from tutor.methods.plastic.case import Case
from tutor.methods.plastic.figures.hinges import draw_sites, draw_strengths
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.shape_factor.members import plastic_moments_step
from tutor.methods.plastic.trial_mechanism import scope_for
from tutor.model import units
from tutor.model.loads import Couple, DistributedLoad
from tutor.model.problem import Problem
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Value
from tutor.solution.blocks import Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_LISTED = 24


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
    sheet.figure(caption, partial(draw_strengths, stated))
    if problem.given and not stated.given:
        sheet.say(
            "plastic.values_first", values=stated_values(problem.given, problem.angle_symbols), units=problem.units
        )
    state_assumptions(sheet, stated, len(stated.implied) if stated.structure is problem.structure else 0)
    if not ((problem.evaluated or problem).is_symbolic or problem.options.exact):
        sheet.explain("opening.rounding", decimals=problem.options.decimals, approximate=problem.is_approximate)
    # Neither rigidities nor the components of loads play any part.
    bare = tuple(replace(member, loads=(), E_and_I=None) for member in structure.members)
    sheet.problem = replace(stated, structure=replace(structure, members=bare, bars=()))
    prepare_data(sheet)
    sheet.problem = stated
    plastic_moments_step(sheet)
    sheet.scope = scope_for(case)
    _assumptions_step(sheet, case)
    sheet.problem = case.problem
    return sheet


def _assumptions_step(sheet: Sheet, case: Case) -> None:
    structure, question = case.stated.structure, case.question
    sheet.step("plastic.assumptions_title")
    sheet.explain("plastic.assumptions")
    if structure.bars:
        sheet.say("plastic.bars", bars=[bar.name for bar in structure.bars])
    if any(s.settles or s.turns for s in structure.supports.values()) or any(bar.loads for bar in structure.bars):
        sheet.say("plastic.movements")
    sheet.say(f"{sheet.working.method}.theorem", design=question.is_design)
    unknown = symbol_name(question.symbol)
    if factor := case.stated.load_factor:
        sheet.say("plastic.design", factor=None if factor == 1 else Value(factor), stated=bool(question.provided))
        sheet.show([] if factor == 1 else _factored_loads(sheet, factor))
        if question.provided and len(set((question.shares or {}).values())) > 1:
            shares = [(end.label, Value(strength.Mp)) for end, strength in case.problem.strengths.items()]
            sheet.say("plastic.shares", shares=[share for share in shares if share[1].number != Number.symbol("Mp")])
    else:
        multiplier = None if question.multiplier == 1 else Value(question.multiplier)
        sheet.say("plastic.asked", multiplier=multiplier, unknown=unknown, answer=question.name())


def _factored_loads(sheet: Sheet, factor: Number) -> list[Equation]:
    structure = sheet.structure
    found: dict[tuple[Number, units.Dimension], list[str]] = {}
    sizes = [(force.size, units.FORCE, force.joint) for force in structure.forces]
    sizes += [(couple.size, units.MOMENT, couple.joint) for couple in structure.couples]
    for member in structure.members:
        for load in member.loads:
            if isinstance(load, DistributedLoad):
                sizes += [(size, units.INTENSITY, member.name) for size in (load.first, load.last)]
            else:
                sizes.append((load.size, units.MOMENT if isinstance(load, Couple) else units.FORCE, member.name))
    for size, dimension, place in (entry for entry in sizes if entry[0]):
        found.setdefault((-size if size.looks_negative else size, dimension), []).append(place)
    return [
        Equation(
            (Value(factor) * size, sheet.measure(factor * size, dimension)),
            note=Text("plastic.load_place", places=list(dict.fromkeys(places)), joint=places[0] in structure.joints),
        )
        for (size, dimension), places in found.items()
    ]


def sites_step(sheet: Sheet, case: Case) -> None:
    frame = case.frame
    sheet.step("plastic.sites_title")
    sheet.explain("plastic.sites")
    sheet.figure(
        Text("plastic.sites_figure", stretches=any(s.peak for s in frame.sites)),
        partial(draw_sites, frame, case.problem),
    )
    if len(frame.sites) <= _MOST_LISTED:
        sheet.say(
            "plastic.site_list",
            sites=[_described(sheet, site) for site in frame.sites if not site.ends],
            ends=[site.name for site in frame.sites if site.ends],
        )
    if paired := next((site for site in frame.sites if site.towards), None):
        sheet.say("plastic.paired", name=paired.name, point=paired.point, towards=paired.towards)
    stepped = [site for site in frame.sites if len(set(site.strengths)) > 1]
    if stepped:
        sheet.say(
            "plastic.weaker", sites=[(s.name, s.member.name, sheet.measure(s.strength, units.MOMENT)) for s in stepped]
        )
    if any(site.side and not site.ends for site in frame.sites) or frame.structure.couples:
        sheet.explain("plastic.couples")


def _described(sheet: Sheet, site: Site) -> Text:
    member = site.member
    start, stop = (sheet.measure(place * member.length, units.LENGTH) for place in (site.start, site.stop))
    return Text(
        "plastic.site",
        name=site.name,
        member=member.name,
        first=member.start.near,
        start=start,
        stop=stop if site.peak else None,
        side=site.side,
        whole=site.stop - site.start == 1,
    )
