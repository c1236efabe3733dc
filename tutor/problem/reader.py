"""From the entries of a file to a problem."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from tutor.algebra.assumptions import Assumptions, Inequality
from tutor.algebra.functions import substitute
from tutor.algebra.number import Number
from tutor.algebra.sample import Sample, find_sample
from tutor.errors import ProblemError
from tutor.model.loads import DistributedLoad
from tutor.model.numbers import symbols_in, with_values
from tutor.model.problem import Problem, Subject
from tutor.model.structure import Structure
from tutor.model.units import SECTION_UNITS, Units
from tutor.problem import keys
from tutor.problem.abbreviations import check_abbreviations, read_abbreviations
from tutor.problem.angles import angle_symbols, assume_quadrants, drawn_angles
from tutor.problem.building import written_out
from tutor.problem.entry import Entry
from tutor.problem.joints import check_layout
from tutor.problem.loads import SENSE_ALIASES
from tutor.problem.options import read_names, read_options, read_units
from tutor.problem.proportions import value_at
from tutor.problem.subject import has_structure, read_subject
from tutor.problem.symbols import check_given, read_assumptions, read_given
from tutor.problem.tokens import spelt
from tutor.problem.unit_names import split_unit
from tutor.problem.values import Values
from tutor.problem.variation import decimal_text, orderings, read_variation


def read_problem(root: Entry, convention: Entry | None = None, given: Mapping[str, Entry] | None = None) -> Problem:
    """`convention` and `given` override the file's own."""
    if listed := root.mapping(keys.PROBLEM.example).get("problems"):
        raise listed.error("this is a set of problems", "Name one of its problems, or give the set to `tutor handout`.")
    top = root.fields(keys.PROBLEM)
    _check_keys(root, top)
    absent = root.holding(None)
    units = read_units(top.get("units", absent), Units() if has_structure(top) else SECTION_UNITS)
    stated = {**top.get("given", absent).mapping("given: {L: 6}"), **(given or {})}

    angles = angle_symbols({**top, "given": absent.holding(stated)}, Values(units))
    values = Values(units, angles=angles)
    named = read_abbreviations(top, values)
    subject, facts = _read(top, values, stated)
    marked = tuple(values.angles)
    settings = read_given(stated, values)
    # Where E or I stands alone somewhere, EI is their product and not a third symbol.
    used = symbols_in(subject)
    if "EI" in used and (used | set(settings)) & {"E", "I"} and "EI" not in settings:
        values = Values(units, {"EI": Number.symbol("E") * Number.symbol("I")}, angles)
        read_abbreviations(top, values)
        subject, facts = _read(top, values, stated)
    known = {name: value for name, (value, _) in settings.items()}
    load_symbols = _load_symbols(subject.structure)
    used = symbols_in(subject)
    check_abbreviations(named, values.abbreviations, used)
    check_given(settings, used, load_symbols | angles)
    read_variation(top, values)

    options = read_options(top.get("options", absent))
    if options.only and not top.get("find", absent).items():
        remedy = "Name the results wanted, such as find: [M_AB], or remove the option."
        raise top["options"].error("the option 'only' stops at what 'find' names, and nothing is named", remedy)
    convention = convention or top.get("convention")
    problem = Problem(
        **vars(subject),
        sample=_sample(subject, values.assumptions, values, known, top.get("assume", root)),
        title=" ".join(top["title"].text().split()) if "title" in top else "",
        statement=_with_values(top["statement"].text(), settings) if "statement" in top else "",
        method=spelt(top["method"].text()) if "method" in top else None,
        convention=convention.keyword(keys.SENSES, SENSE_ALIASES) if convention else "clockwise",
        units=units,
        find=read_names(top.get("find", absent)),
        abbreviations=values.abbreviations,
        given={name: value for name, value in known.items() if name in used},
        angles=marked,
        angle_symbols=frozenset(angles & used),
        assumptions=values.assumptions,
        implied=tuple(values.implied),
        options=options,
        conversions=tuple(values.conversions),
        load_symbols=load_symbols,
        lines={key: entry.line for key, entry in top.items()},
    )
    joints = (written_out(top, values) if "frame" in top else top).get("joints", absent).mapping(keys.PROBLEM.example)
    check_layout(subject.structure, joints, problem.sample.generic(problem.assumptions))
    if not problem.given:
        return problem
    # Reading the file again in numbers finds, with its line, whatever the given values make impossible.
    in_numbers = Values(units, {name: substitute(value, known) for name, value in values.meanings.items()} | known)
    in_numbers.abbreviations = values.abbreviations
    _read({key: entry for key, entry in top.items() if key not in ("assume", "require")}, in_numbers, {})
    evaluated = _evaluated(problem, subject, known, facts, values, top.get("given", root))
    check_layout(evaluated.structure, joints, evaluated.sample.generic(evaluated.assumptions))
    return replace(problem, evaluated=evaluated)


def _check_keys(root: Entry, top: Mapping[str, Entry]) -> None:
    if "format" in top and top["format"].text() != str(keys.FORMAT):
        remedy = f"This version reads format {keys.FORMAT}. Upgrade the tutor, or correct the number."
        raise top["format"].error(f"the file is in format {top['format'].text()}", remedy)
    if not has_structure(top) and "section" not in top:
        remedy = f"Add them, like {keys.PROBLEM.example}; or describe a building with 'frame', or a 'section'."
        raise root.error("the problem has no joints", remedy)


def _read(
    top: dict[str, Entry], values: Values, given: Mapping[str, Entry]
) -> tuple[Subject, list[tuple[Inequality, Entry]]]:
    facts = read_assumptions(top["assume"], values) if "assume" in top else []
    if "require" in top and "vary" in top and not given:
        facts += read_assumptions(orderings(top["require"]), values)  # So that it can be worked in symbols.
    settings = read_given(given, values)
    assume_quadrants(settings, values)
    values.given = {name: value for name, (value, _) in settings.items()}
    values.angles.clear()
    values.typical.clear()  # A symbol's place in the structure says more about its size than an inequality does.
    return read_subject(top, values), facts


def _evaluated(
    problem: Problem,
    subject: Subject,
    known: Mapping[str, Number],
    stated: list[tuple[Inequality, Entry]],
    values: Values,
    entry: Entry,
) -> Problem:
    """The problem with its given values put in."""
    try:
        subject, assumptions, named = with_values((subject, problem.assumptions, problem.abbreviations), known)
    except (ZeroDivisionError, ValueError):
        raise entry.error("the given values make a division by zero", "Write them in place of the symbols.") from None
    for fact, (_, source) in zip(assumptions.facts, stated):
        if Assumptions().sign(fact.margin) in ((-1, 0) if fact.strict else (-1,)):
            raise source.error(f"the given values break the assumption '{source.text()}'", "Change one or the other.")
    assumptions = Assumptions(tuple(fact for fact in assumptions.facts if fact.margin.symbols))
    sample = _sample(subject, assumptions, values, {}, entry)
    loads = _load_symbols(subject.structure)
    named = {name: value for name, value in named.items() if value.symbols}
    changes = replace(problem, **vars(subject), sample=sample, assumptions=assumptions, load_symbols=loads)
    return replace(
        changes,
        given={},
        abbreviations=named,
        angles=with_values(problem.angles, known),
        angle_symbols=problem.angle_symbols - known.keys(),
    )


def _sample(
    subject: Subject,
    assumptions: Assumptions,
    values: Values,
    known: Mapping[str, Number],
    entry: Entry,
) -> Sample:
    names = symbols_in((subject, assumptions))
    preferred = {name: values.typical.get(name, Fraction(1)) for name in names}
    for element in (*subject.structure.members, *subject.structure.bars):
        for part in (element.run.x, element.run.y):
            # A member that may slope must not be drawn and worked as if it were level or upright.
            if part.symbols and not value_at(part, preferred):
                preferred[min(part.symbols)] *= Fraction(7, 5)
    numbers = {name: value.at({}) for name, value in known.items() if name in names and value and not value.symbols}
    angles, assumptions = drawn_angles(subject.structure, sorted(names & values.angle_symbols), numbers, assumptions)
    preferred |= numbers | angles
    if subject.section and all(value_at(fact.margin, preferred) > 0 for fact in assumptions.facts):
        return Sample(preferred)  # A web is meant to be thin, so it is given no more room.
    sample = find_sample(preferred, assumptions)
    if sample is None:
        remedy = "Check the inequalities under assume against each other and against the positions of the loads."
        raise ProblemError("no values of the symbols satisfy everything that is assumed", remedy, entry.line)
    return sample


def _load_symbols(structure: Structure) -> frozenset[str]:
    """The symbols that stand for the size of a load or a settlement, and for nothing else."""
    sizes = [load.size for load in structure.forces] + [load.size for load in structure.couples]
    places: list[object] = [structure.joints, [member.EI for member in structure.members]]
    for load in (load for member in structure.members for load in member.loads):
        sizes += [load.first, load.last, *load.curve] if isinstance(load, DistributedLoad) else [load.size]
        places += [load.start, load.stop] if isinstance(load, DistributedLoad) else [load.at]
    return frozenset(symbols_in((sizes, structure.supports)) - symbols_in(places))


def _with_values(statement: str, given: Mapping[str, tuple[Number, Entry]]) -> str:
    """As each was written, with its unit; but one that was given in terms of others is worked out."""

    def shown(match: re.Match[str]) -> str:
        name = match[1]
        if (own := next((own for own in given if own.replace("_", "") == name.replace("_", "")), None)) is None:
            return name
        value, entry = given[own]
        is_derived = any(other in split_unit(entry.text())[0] for other in given)
        return decimal_text(value.rational) if is_derived and value.rational is not None else entry.text()

    return re.sub(r"\{\{\s*(\w+)\s*\}\}", shown, statement)
