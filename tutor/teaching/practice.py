"""Guided practice: a solution's own steps, with each key value asked for before its line is shown."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from tutor.algebra.number import Number
from tutor.errors import ProblemError
from tutor.notation.terms import Name, leaves
from tutor.problem.entry import Entry
from tutor.render.terminal import block_text, in_words
from tutor.solution.blocks import Block, Equation, Equations, Figure, Table, Text
from tutor.solution.working import Step
from tutor.teaching.checking import Checker, Verdict, step_name
from tutor.teaching.checking.names import as_printed, bare
from tutor.teaching.hints import calculation_of, hints
from tutor.teaching.key_values import KeyValue, numbered, shown

HINT, SKIP, QUIT = "?", "skip", "quit"


class _Stop(Exception):
    pass


@dataclass
class _Tally:
    unaided: list[KeyValue] = field(default_factory=list)
    helped: list[KeyValue] = field(default_factory=list)
    shown: list[KeyValue] = field(default_factory=list)


class Practice:
    """`ask` shows a prompt and returns the reply, or None when there is no more input."""

    def __init__(self, checker: Checker, ask: Callable[[str], str | None], say: Callable[[str], None]) -> None:
        self.working, self.checker, self.ask, self.say = checker.working, checker, ask, say
        self.questions = _questions(self.checker)
        self.tally = _Tally()
        self._skipping = False

    def run(self) -> None:
        self.say(in_words(self.working.subtitle))
        self._tell("welcome", count=len(self.questions), hint=HINT, skip=SKIP, quit=QUIT)
        try:
            for number, step in numbered(self.working):
                self._step(number, step)
        except _Stop:
            pass
        tally = self.tally
        again = dict.fromkeys(step_name(key) for key in sorted(tally.helped + tally.shown, key=lambda key: key.number))
        counts = {name: len(keys) for name, keys in vars(tally).items()}
        self.say("")
        self._tell("summary", **counts, left=len(self.questions) - sum(counts.values()), again=list(again))

    def _tell(self, key: str, **fields: object) -> None:
        self.say(in_words(Text(f"practice.{key}", **fields)))

    def _step(self, number: int, step: Step) -> None:
        assert step.title
        style, self._skipping = step.scope.style, False
        pieces = [piece for block in step.blocks for piece in _pieces(block)]
        questions = [key for key in self.questions if key.number == number]
        due = _schedule(questions, pieces)
        if pieces:
            self.say(f"\n{number}. {in_words(step.title, style)}")
        held: list[Equation] = []
        for index, piece in enumerate([*pieces, None]):
            for key in due.get(index, ()):
                self._question(key, hints(key, pieces[: index + 1], held, self.working))
                held = []
            # What only explains or calculates is held back for the hints, in a step that has something to ask.
            is_answered = index in due and isinstance(piece, Equations | Table)
            if piece and (getattr(piece, "essential", True) or not questions or is_answered):
                self.say(block_text(piece, style))
            elif isinstance(piece, Equations):
                held += piece.lines

    def _question(self, key: KeyValue, stages: Iterator[str]) -> None:
        is_helped = False
        while not self._skipping:
            reply = self.ask(_prompt(key))
            if reply is None or reply.strip().lower() == QUIT:
                raise _Stop
            if reply.strip().lower() == SKIP:
                self._skipping = True
            elif reply.strip() in (HINT, ""):
                if (hint := next(stages, None)) is None:
                    self._tell("answer", name=key.name, value=Verdict(key, False, "").right_value)
                    self.tally.shown.append(key)
                    return
                self.say(hint)
                is_helped = True
            elif (verdict := self._mark(key, reply)) and verdict.correct:
                self._tell("right")
                (self.tally.helped if is_helped else self.tally.unaided).append(key)
                return
            elif verdict:
                self._tell("wrong", cause=verdict.cause, hint=HINT)
                is_helped = True

    def _mark(self, key: KeyValue, reply: str) -> Verdict | None:
        try:
            return self.checker.check({key.name: Entry(reply, key.name)})[key.name]
        except ProblemError as error:
            self.say(str(error))
            return None


def _questions(checker: Checker) -> list[KeyValue]:
    """One for each line, under its result's name. Zeros, and values that only repeat others, teach nothing."""
    asked: dict[object, KeyValue] = {}
    results = checker.working.results
    met: set[object] = set()
    tables = (block for step in checker.working.steps for block in step.blocks if isinstance(block, Table))
    kept_back = {value for table in tables if table.later for value in shown(_later_columns(table))}
    for key in checker.keys.values():
        line, kind = id(key.line) if key.line else key.name, (key.number, key.symbol.letter, key.result.value)
        is_unprinted = any(key.line is own for own in key.step.unprinted)
        if (kind in met and (is_unprinted or not key.line)) or (is_unprinted and key.result.value not in kept_back):
            continue
        met.add(kind)
        is_better = line not in asked or (key.name in results and asked[line].name not in results)
        if key.result.value and not key.repeats and is_better:
            asked[line] = key
    return (
        list(asked.values()) or [key for key in checker.keys.values() if key.result.value] or [*checker.keys.values()]
    )


def _later_columns(table: Table) -> Table:
    return replace(table, rows=tuple(row[-table.later :] for row in table.rows))


def _pieces(block: Block) -> list[Block]:
    """Equations go a line at a time, so that a question can come between two."""
    if isinstance(block, Equations):
        return [replace(block, lines=(line,)) for line in block.lines]
    if isinstance(block, Table) and block.later:
        return [replace(block, head=block.head[: -block.later], rows=tuple(row[: -block.later] for row in block.rows))]
    return [] if isinstance(block, Figure) else [block]


def _schedule(questions: list[KeyValue], pieces: list[Block]) -> dict[int, list[KeyValue]]:
    """The questions to put before each piece. Each comes before anything in its step that gives it away."""
    worked = ((index, piece) for index, piece in enumerate(pieces) if isinstance(piece, Equations | Table))
    places = {id(line): index for index, piece in worked for line in piece.lines}
    own = {id(line) for key in questions for line in (key.line, calculation_of(key))}
    taken = {index for line, index in places.items() if line in own}
    first: dict[Number, int] = {}
    for index, piece in enumerate(pieces):
        for value in () if index in taken else shown(piece):
            first.setdefault(value, index)
    table = next((index for index, piece in enumerate(pieces) if isinstance(piece, Table)), len(pieces))
    due: dict[int, list[KeyValue]] = {}
    for key in questions:
        lines = (id(line) for line in (key.line, calculation_of(key)))
        otherwise = min(places.values(), default=table) if key.line else table  # A line that only a table shows.
        place = min((places[line] for line in lines if line in places), default=otherwise)
        shows = first.get(key.result.value)
        if (
            shows is not None
            and (shows < place or not key.line)
            and (isinstance(pieces[shows], Table) or not key.workings)
        ):
            place = shows
            if isinstance(pieces[shows], Equations) and not any(index < shows for index in taken):
                place = max(0, min(places.values()) - 1)  # It is the best of several trials, so ask before them all.
        elif key.workings and all(isinstance(leaf, Name) for leaf in leaves(key.workings[0])):
            # Its own line may only rename, or reverse, what the line before has found.
            before = pieces[place - 1] if place and place - 1 not in taken else None
            place -= isinstance(before, Equations) and not shown(before).isdisjoint(
                {key.result.value, -key.result.value}
            )
        due.setdefault(place, []).append(key)
    return due


def _prompt(key: KeyValue) -> str:
    """With the symbol that the working uses, if that is not much like its name."""
    printed, value = in_words(key.symbol), key.result.value
    notes = [printed] if bare(as_printed(key.symbol)) != bare(key.name) else []
    if value.symbols:
        notes.append(in_words(Text("practice.in_terms", symbols=sorted(value.symbols))))
    elif key.result.unit:
        notes.append(key.result.unit)
    return key.name + f" ({', '.join(notes)})" * bool(notes) + " = "
