"""That no moment at collapse passes its plastic moment: the peaks between the sections, and the comparison."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from tutor.algebra.calculus import derivative
from tutor.algebra.forms import decimalised
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.actions import written
from tutor.methods.plastic.mechanics.sites import Site
from tutor.methods.plastic.moments import Moments, moment_name, moment_value
from tutor.methods.plastic.question import MP
from tutor.methods.plastic.writing import descending, one_fraction, plain, sentences
from tutor.model import units
from tutor.notation.letters import free_letter
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, Term, Value, add_up, bracketed, signed
from tutor.solution.blocks import Cell, Equation, Text
from tutor.solution.worksheet import Sheet

_MOST_PEAKS_WORKED = 4
_MOST_KEPT = 30
_MOST_ROWS = 8
_LONGEST_MARGIN = 6


def yield_lines(sheet: Sheet, moments: Moments) -> Text:
    """Returns the sentence that says the moments are safe."""
    field, sample = moments.case.field, moments.case.frame.sample
    others = [site for site in moments.places if site not in field.hinges]
    for site in others if len(moments.places) <= _MOST_KEPT else ():
        if field.open.isdisjoint(site.ends[:1] or site.member.ends):
            sheet.keep(f"BM_{site.name}", moment_name(site), moments.at(site), sheet.unit(units.MOMENT))
    peaks = [site for site in others if site.peak]
    is_tabled = moments.case.collapse.is_large or len(peaks) > _MOST_PEAKS_WORKED
    if is_tabled:
        ranked = sorted(others, key=lambda site: -abs(sample(moments.at(site) / site.strength)))
        _table(sheet, moments, ranked[:_MOST_ROWS], is_all=len(ranked) <= _MOST_ROWS)
    else:
        for site in peaks:
            _peak_lines(sheet, moments, site)
        _margins(sheet, moments, [site for site in others if (moments.at(site) / _strength(moments, site)).symbols])
    unwritten = [s.name for s in field.frame.sites if s.peak and s not in moments.places and field.peak(s)]
    uniform = {_strength(moments, site) for site in field.frame.sites}
    limit = moment_value(sheet, uniform.pop()) if len(uniform) == 1 else None
    return sentences(
        Text("plastic.unwritten_peak", names=unwritten) if unwritten else None,
        Text("plastic.safe", limit=limit) if limit or not (each := _needed(sheet, moments)) else each,
    )


def _needed(sheet: Sheet, moments: Moments) -> Text | None:
    """In design, the members' strengths have not been given in numbers before."""
    alike: dict[Number, list[str]] = {}
    for member in moments.case.frame.structure.members:
        alike.setdefault(moments.strengths[member.start], []).append(member.name)
    if not moments.case.question.is_design or sum(map(len, alike.values())) > _MOST_ROWS:
        return None
    return Text("plastic.safe_in_each", limits=[(moment_value(sheet, own), names) for own, names in alike.items()])


def _strength(moments: Moments, site: Site) -> Number:
    return site.strength * moments.scale


def _margins(sheet: Sheet, moments: Moments, sites: Sequence[Site]) -> None:
    """A moment in symbols is safe if it is short of the plastic moment in both senses."""
    lines, sign = [], moments.case.frame.assumptions.sign
    for site in sites:
        moment, strength = moments.at(site), _strength(moments, site)
        name = moment_name(site).valued(moment)
        limit = (
            Name("M", "p").valued(strength)
            if moments.case.question.is_design and site.strength == MP
            else one_fraction(strength)
        )
        for way, left in ((1, limit - name), (-1, limit + name)):
            margin = strength - moment * way
            if sign(moment) != -way and sign(margin) == 1 and margin.size <= _LONGEST_MARGIN:
                lines.append(Equation((left, one_fraction(margin)), note=Text("plastic.positive")))
    sheet.show(lines)


def _peak_lines(sheet: Sheet, moments: Moments, site: Site) -> None:
    """Where the moment peaks under a distributed load that has no hinge."""
    field, frame = moments.case.field, moments.case.frame
    x = Name(symbol_name(free_letter(frame.sample.values, ("x", "z", "s", "u", "xi"))).letter, role="unknown")
    sheet.scope.values[x] = frame.structure.members[0].length * Fraction(37, 101)  # Any place will do to test a line.
    member, length, side = site.member, site.member.length, moments.side(site.member)
    first, second = (moments.at_end(end) for end in member.ends)
    free = tuple(c * moments.factor * side / length**power for power, c in enumerate(site.free))
    whole = tuple(c * moments.scale * side / length**power for power, c in enumerate(field.curve(site)))
    free, whole = (tuple(map(decimalised, curve)) for curve in (free, whole))
    line: list[Term] = [plain(first) * (Value(ONE) - x / length)] if first else []
    line += [plain(second) * (x / length)] if second else []
    place = decimalised(moments.places[site] * length)
    is_uniform = len(free) == 3 and site.stop - site.start == 1
    load = sheet.measure(frame.sample.magnitude(2 * free[2]), units.INTENSITY) if is_uniform else None
    fields = {"member": member.name, "first": member.start.near, "sloping": member.run.is_sloping}
    sheet.say("plastic.peak_between", x=x, name=site.name, load=load, **fields)
    sheet.show(
        [
            Equation((Name("M"), add_up([*line, bracketed(descending(free, x))]), descending(whole, x))),
            *[Equation((descending(derivative(whole), x), Value(ZERO)), general=True)] * (len(whole) > 3),
            Equation((Name(x.letter), *_zero_shear(whole), sheet.measure(place, units.LENGTH))),
            Equation((moment_name(site), _at_peak(whole, place), moment_value(sheet, moments.at(site))), follows=True),
        ]
    )


def _at_peak(curve: tuple[Number, ...], place: Number) -> Term:
    """A parabola rises by the area under its triangle of shear, which needs fewer figures than its three terms."""
    if len(curve) != 3 or not curve[1]:
        return descending(curve, plain(place))
    sign = -1 if curve[1].looks_negative else 1
    return add_up([*[written(curve[0])] * bool(curve[0]), signed(sign, Value(curve[1] * sign) * plain(place) / 2)])


def _zero_shear(curve: tuple[Number, ...]) -> list[Term]:
    sign = -1 if curve[-1].looks_negative else 1
    return [Value(-curve[1] * sign) / (Value(Number.of(2)) * (curve[2] * sign))] if len(curve) == 3 else []


def _table(sheet: Sheet, moments: Moments, sites: Sequence[Site], is_all: bool) -> None:
    if not sites:
        return
    sheet.say("plastic.nearest", every=is_all)
    unit = None if any(moments.at(site).symbols for site in sites) else sheet.unit(units.MOMENT)
    heads = [Text("plastic.yield_heading", row=row, unit=unit) for row in range(3)]
    rows: list[list[Cell]] = [
        [heads[1], *(one_fraction(moments.at(site)) for site in sites)],
        [heads[2], *(plain(_strength(moments, site)) for site in sites)],
    ]
    sheet.table([heads[0], *(site.name for site in sites)], rows)
