"""The letters of the formulas for counting."""

from __future__ import annotations

from dataclasses import replace

from tutor.algebra.number import Number
from tutor.mechanics.reactions import reaction_name
from tutor.mechanics.sway import Freedom
from tutor.methods.force.indeterminacy.mechanics.forces import Force, rank_of
from tutor.methods.force.indeterminacy.mechanics.framework import framework_of
from tutor.model.problem import Problem
from tutor.model.space import SHIFTS, TURNS
from tutor.model.structure import End
from tutor.notation import names
from tutor.notation.terms import Boxed, Name, Term, Value, add_up, bracketed, evaluate, substituted
from tutor.solution.blocks import Equation, Text
from tutor.solution.working import Check, Result
from tutor.solution.worksheet import Sheet

NAME = "indeterminacy"
RESULTS = {
    "Ds": Name("D", "s"),
    "Dse": Name("D", "se"),
    "Dsi": Name("D", "si"),
    "Dk": Name("D", "k"),
    "Dk_inextensible": Name("D", "ki"),
    "mechanisms": Name("n", "m"),
}
_SLIPS = {"axial": "u", "shear": "v", "lateral": "w"}


def count(letter: str, number: int, sub: str = "") -> Name:
    return Name(letter, sub, value=Number.of(number))


def whole(formula: Term) -> int:
    return int(evaluate(formula).at({}))


def grouped(terms: list[Term]) -> Term:
    return bracketed(add_up(terms)) if len(terms) > 1 else terms[0]


class Counts:
    """The numbers of a structure's parts, under the letters of the formulas, and the sheet on which they are used."""

    def __init__(self, problem: Problem) -> None:
        self.sheet = Sheet(problem, NAME)
        self.framework = framework = framework_of(problem)
        self.numeric = framework.at(self.sheet.scope.sample)
        """Ranks are found at values of the symbols that have no coincidences among them."""
        self.rank = rank_of(self.numeric)
        self.is_symbolic = any(part.symbols for place in framework.joints.values() for part in place.parts)
        jointing = "mixed" if framework.members and framework.bars else "truss" if framework.bars else "frame"
        self.kind = "beam" if framework.is_plane and problem.structure.is_beam else jointing
        self.sheet.working.title = problem.title or self.text("title")
        self.sheet.working.subtitle = self.text("subtitle", units=None if self.is_symbolic else problem.units)

        # In a truss the bars are the only members, and take the usual letters.
        bare = sum(not ends for ends in framework.ends_at.values()) if jointing == "mixed" else 0
        self.m = count("m", len(framework.members or framework.bars))
        self.b = count("b", len(framework.bars) if jointing == "mixed" else 0)
        self.j, self.j_p = count("j", len(framework.joints) - bare), count("j", bare, "p")
        self.R = count("R", sum(map(len, framework.supports.values())))
        self.e = count("e", sum(condition.equations for condition in framework.conditions))

    @property
    def member_forces(self) -> list[Term]:
        each = len(self.framework.kinds)
        return [self.m] if self.kind == "truss" else [each * self.m, *self.if_any(self.b)]

    @property
    def joint_equations(self) -> list[Term]:
        pin, rigid = len(self.framework.shifts), len(self.framework.kinds)
        return [pin * self.j] if self.kind == "truss" else [rigid * self.j, *(pin * j for j in self.if_any(self.j_p))]

    @staticmethod
    def if_any(name: Name) -> list[Term]:
        return [name] if name.value else []

    def text(self, passage: str, **fields: object) -> Text:
        """Every passage knows what sort of structure it is about."""
        file = "" if "." in passage else f"{NAME}."
        return Text(file + passage, **self._sort, **fields)

    @property
    def _sort(self) -> dict[str, object]:
        return {"kind": self.kind, "plane": self.framework.is_plane}

    def tell(self, passage: str, essential: bool = True, **fields: object) -> None:
        text = self.text(passage, **fields)
        (self.sheet.say if essential else self.sheet.explain)(text.key, **text.fields)

    def work(self, name: Name | None, formula: Term, essential: bool = True, boxed: bool = False) -> int:
        """Shows formula, substitution and value. A count that turns out not to be the result goes unnamed."""
        value = Value(evaluate(formula))
        sides = (formula, substituted(formula), Boxed((value,)) if boxed else value)
        self.sheet.show([Equation((name.valued(value.number), *sides) if name else sides)], essential)
        return whole(formula)

    def find(self, result: str, formula: Term) -> int:
        return self.record(result, self.work(RESULTS[result], formula, boxed=result not in ("Dse", "Dsi")))

    def record(self, result: str, number: int) -> int:
        self.sheet.working.results[result] = Result(RESULTS[result], Number.of(number), "")
        self.sheet.scope.values[RESULTS[result]] = Number.of(number)
        return number

    def found(self, result: str) -> Name:
        return RESULTS[result].valued(self.sheet.working.results[result].value)

    def note(self, tally: Name) -> None:
        self.sheet.keep(tally.letter, replace(tally, value=None), evaluate(tally))

    def check(self, passage: str, holds: bool) -> None:
        self.sheet.working.checks.append(Check(self.text(passage), holds))

    def freedom_name(self, freedom: Freedom) -> Name:
        if freedom.kind in SHIFTS:
            return names.shift(freedom.joint, freedom.kind)
        if freedom.kind in TURNS:
            return names.rotation(freedom.place if self.framework.is_plane else f"{freedom.kind[1]},{freedom.place}")
        return Name(_SLIPS[freedom.kind], freedom.place)

    def force_name(self, force: Force) -> Name:
        plane, member = self.framework.is_plane, End(force.joint, force.far).label
        if not force.far:
            held = force.kind if force.kind in SHIFTS else "rotation" if plane else f"m{force.kind[1]}"
            return reaction_name(self.sheet.problem, force.joint, held) if plane else names.component(force.joint, held)
        if force.kind in TURNS:
            return Name("C", member if plane else f"{force.kind[1]},{member}")
        return Name("t" if force.kind == "tension" else force.kind.upper(), member)
