"""The worksheet on which all working is written. It knows its problem's units and sign convention."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from tutor.algebra.number import Number
from tutor.figures.drawing import Drawing
from tutor.model.numbers import symbols_in
from tutor.model.problem import Problem
from tutor.model.structure import End, Structure
from tutor.model.units import PLAIN, Dimension
from tutor.notation import names
from tutor.notation.letters import free_letter
from tutor.notation.numerals import Definition, Style
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Boxed, Name, Term, Value, evaluate, measured, substituted
from tutor.solution.blocks import Block, Cell, Equation, Equations, Figure, Paragraph, Table, Text
from tutor.solution.working import Result, Scope, Step, Working


def scope_of(problem: Problem) -> Scope:
    options = problem.options
    fractions = problem.is_symbolic and options.decimals is None if options.exact is None else options.exact
    style = Style(fractions, bool(options.exact), options.decimals, problem.load_symbols, problem.sample)
    return Scope(style, problem.sample.generic(problem.assumptions))


def _heading(problem: Problem, method: str) -> Working:
    structure = (problem.evaluated or problem).structure
    truss = bool(structure.bars) and not structure.members
    subtitle = Text(
        "opening.subtitle",
        method=Text(f"{method}.name"),
        convention=problem.convention,
        units=problem.units if any(not each.length.symbols for each in structure.element.values()) else None,
        truss=truss,
        bars=bool(structure.bars),
    )
    title = problem.title or Text("opening.title", beam=structure.is_beam, truss=truss)
    return Working(title, subtitle, method, problem.convention)


class Sheet:
    """Adds steps and blocks to a piece of working, and numbers its equations."""

    def __init__(self, problem: Problem, method: str) -> None:
        self.problem, self.working, self.scope = problem, _heading(problem, method), scope_of(problem)
        self._tags = 0
        self._definitions: list[Definition] = []
        self.working.steps.append(Step(None, self.scope))

    def step(self, key: str, /, is_answer: bool = False, **fields: object) -> None:
        self.working.steps.append(Step(Text(key, **fields), self.scope, is_answer=is_answer))

    def add(self, block: Block) -> None:
        self.working.steps[-1].blocks.append(block)

    def say(self, key: str, /, **fields: object) -> None:
        self.add(Paragraph(Text(key, **fields)))

    def explain(self, key: str, /, **fields: object) -> None:
        """Says something that a brief solution leaves out."""
        self.add(Paragraph(Text(key, **fields), essential=False))

    def show(self, lines: Iterable[Equation], essential: bool = True) -> None:
        if listed := tuple(lines):
            self.add(Equations(listed, essential or any(line.defines for line in listed)))

    def table(
        self,
        head: Iterable[Cell],
        rows: Iterable[Iterable[Cell]],
        groups: Iterable[Cell] = (),
        rules: Iterable[int] = (),
        essential: bool = True,
    ) -> None:
        self.add(Table(tuple(head), tuple(map(tuple, rows)), tuple(groups), frozenset(rules), essential))

    def figure(self, caption: Text, draw: Callable[[Style], Sequence[Drawing]], essential: bool = True) -> None:
        self.add(Figure(caption, draw, essential))

    def keep(self, name: str, symbol: Name, value: Number, unit: str = "") -> None:
        """Names a value that this step has found and that is not among the results, such as a fixed-end moment."""
        self.working.steps[-1].values[name] = Result(symbol, value, unit)

    def let(self, name: Name, value: Number, *working: Term) -> Equation:
        """The line that defines an abbreviation, with any `working` before its value."""
        rigidities = symbols_in([member.EI for member in self.structure.members])
        definition = Definition.of(name, value, frozenset(rigidities - symbols_in(self.structure.joints)))
        self._definitions.append(definition)
        self.scope.values[name] = value
        return Equation((definition.name, *working, Value(value)), defines=definition)

    def say_let(self, key: str, lines: Iterable[Equation], /, **fields: object) -> None:
        """Defines abbreviations within a sentence, which gets them as `names`."""
        listed = [line for line in lines if line.defines]
        names = [Text("common.stated", name=line.sides[0], value=line.sides[1]) for line in listed]
        defines = tuple(line.defines for line in listed if line.defines)
        self.add(Paragraph(Text(key, names=names, **fields), defines=defines))

    def named(self, value: Number) -> Name | None:
        """The abbreviation that already stands for this, whether the problem's own or the working's."""
        return next((definition.name for definition in self.style.names if definition.value == value), None)

    @property
    def style(self) -> Style:
        """How values are printed at this point of the working."""
        return self.scope.style.defining(self._definitions)

    def tag(self) -> int:
        self._tags += 1
        return self._tags

    @property
    def structure(self) -> Structure:
        return self.problem.structure

    @property
    def sense(self) -> int:
        return self.problem.sense

    def unit(self, dimension: Dimension) -> str:
        """What has no dimension here is an angle."""
        return "rad" if dimension == PLAIN else self.problem.units.name(dimension)

    def measure(self, value: Number, dimension: Dimension | None) -> Term:
        return Value(value) if dimension is None else measured(value, self.unit(dimension))

    def end_moment(self, end: End, clockwise: Number) -> Name:
        return names.moment(end.label).valued(clockwise * self.sense)

    def calculate(
        self, name: Term, formula: Term, dimension: Dimension | None, between: Iterable[Term] = (), boxed: bool = False
    ) -> tuple[Number, Equation]:
        """The value of a formula, and the line that shows it: formula, substitution, result."""
        value = evaluate(formula)
        result = self.measure(value, dimension)
        return value, Equation((name, formula, substituted(formula), *between, Boxed((result,)) if boxed else result))

    def note_results(self, results: Mapping[str, Result]) -> None:
        """So that the lines which name them can be audited."""
        self.scope.values.update({result.symbol: result.value for result in results.values()})

    def is_taken(self, name: Name) -> bool:
        """Whether one of the problem's own symbols prints like this."""
        symbols = self.problem.symbols | symbols_in(self.problem.areas) | self.problem.abbreviations.keys()
        if (name.letter, name.sub) == ("EI", "") and {"E", "I"} <= symbols:
            return True
        return any((s.letter, s.sub) == (name.letter, name.sub) for s in map(symbol_name, symbols))

    def free_letter(self, letters: str, subs: Sequence[str] = ("",)) -> str:
        """The first of them that the problem does not use with any of these subscripts."""
        return free_letter(self.problem.symbols | self.problem.abbreviations.keys(), letters, subs)

    def letter(self, letter: str, value: Number, sub: str, owner: str) -> Name:
        """A letter of a formula. It takes its member's name if the problem uses it for something else."""
        name = Name(letter, sub, value=value)
        same = len(value.symbols) == 1 and value == Number.symbol(own := min(value.symbols))
        same = same and symbol_name(own) == Name(letter, sub, role="symbol")
        if self.is_taken(name) and not (same or (letter == "EI" and value == Number.symbol("E") * Number.symbol("I"))):
            return Name(letter, f"{sub},{owner}" if sub else owner, value=value)
        return name

    def direction(self, value: Number, kind: str) -> Text | None:
        """Which way a value points, if its sign is known. `kind` is x, y, or rotation in the convention."""
        sign = self.problem.assumptions.sign(value)
        return (
            Text("common.direction", kind=kind, positive=sign * (self.sense if kind == "rotation" else 1) > 0)
            if sign
            else None
        )
