"""The hints for a value, taken from its own step: the idea, the formula and the substitution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from tutor.notation.terms import Name, Product, Term, leaves
from tutor.render.terminal import block_text, in_words
from tutor.solution.blocks import Block, Equation, Equations, Paragraph, Text
from tutor.solution.working import Working
from tutor.teaching.key_values import KeyValue, outcome, plain_name

_SHORTEST_IDEA = 45
"""In characters. A shorter paragraph only leads into its equation."""


def hints(key: KeyValue, before: Sequence[Block], held: Sequence[Equation], working: Working) -> Iterator[str]:
    """`before` is what its step has said so far, and `held` the lines of that which the student has not seen."""
    style = key.step.scope.style
    said = [in_words(block.text, style) for block in before if isinstance(block, Paragraph)]
    idea = max((text for text in said if len(text) >= _SHORTEST_IDEA or text.endswith(").")), key=len, default="")
    yield in_words(Text("practice.idea", idea=idea, title=key.step.title), style)
    if held:
        yield in_words(Text("practice.held")) + "\n" + block_text(Equations(tuple(held)), style)
    line = calculation_of(key)
    if line is None:
        return
    terms = key.workings if line is key.line else line.sides[1:-1]
    start = len(line.sides) - 1 - len(terms)
    # The whole line is set, so that the substitution has the digits that its result needs.
    sides = _sides(line.sides, key)
    result = len(_sides((line.sides[0], line.sides[-1]), key)) - 1
    name, texts = in_words(key.symbol, style) if line is key.line else sides[0], sides[start:-result]
    if texts and _has_names(terms[0]):
        yield _stage("formula", name, texts.pop(0))
    elif equation := _numbered_equation(key, working):
        yield _stage("formula", name, _sides(equation.sides, key)[-1])
    if texts and not (len(terms) == 1 and _is_exact_form(texts[0], key)):
        yield _stage("substitution", name, texts[0])


def calculation_of(key: KeyValue) -> Equation | None:
    """Its own line; or, for a value that is only stated, the line that leads to it: held back, or giving a multiple."""
    if key.workings:
        return key.line
    blocks = [block for block in key.step.blocks if isinstance(block, Equations)]
    lines = (line for block in blocks for line in block.lines if not block.essential or _is_multiple(line, key))
    leading = [
        line
        for line in lines
        if len(line.sides) > 2
        and outcome(line.sides[-1]) is not None
        and any(isinstance(n, Name) and plain_name(n) == key.symbol for n in leaves(line.sides[0]))
    ]
    return leading[-1] if leading else None


def _is_multiple(line: Equation, key: KeyValue) -> bool:
    """Such as EI times a displacement, where no line states the displacement itself."""
    return key.line is None and isinstance(line.sides[0], Product)


def _sides(sides: tuple[Term, ...], key: KeyValue) -> list[str]:
    return block_text(Equations((Equation(sides),)), key.step.scope.style).strip().split(" = ")


def _stage(stage: str, name: str, text: str) -> str:
    return in_words(Text(f"practice.{stage}")) + f" {name} = {text}"


def _is_exact_form(text: str, key: KeyValue) -> bool:
    """A line may give its answer in surds before it gives it in decimals."""
    return "√" in text and "." not in text and bool(key.result.value.symbols)


def _has_names(term: Term) -> bool:
    return any(isinstance(leaf, Name) for leaf in leaves(term))


def _numbered_equation(key: KeyValue, working: Working) -> Equation | None:
    """Such as the slope-deflection equation, into which an end moment's line puts values."""
    blocks = (block for step in working.steps for block in step.blocks if isinstance(block, Equations))
    lines = (line for block in blocks for line in block.lines if line.tag and _has_names(line.sides[-1]))
    return next((ln for ln in lines if isinstance(n := ln.sides[0], Name) and plain_name(n) == key.symbol), None)
