"""What must hold for every solution, whatever its method. It is tested on what is printed, after rounding."""

import json
import math
import re
from itertools import combinations
from random import Random

from tutor.figures.drawing import Label, corners
from tutor.figures.obstacles import overlap
from tutor.notation.alphabet import GREEK
from tutor.notation.boxes import width
from tutor.notation.layout import lay_out
from tutor.notation.spelling import symbol_name
from tutor.notation.terms import Name, leaves
from tutor.render import latex
from tutor.render.compose import compose
from tutor.render.document import ROOM, Equations
from tutor.render.equations import set_equations
from tutor.render.tables import set_system
from tutor.render.templates import Templates
from tutor.solution import blocks
from tutor.solution.audit import Reader, equations_in

from support.calculator import Reading, key_in, letters_in, sides


def assert_sound(solution, drawn=True):
    assert solution.checks and all(check.holds for check in solution.checks)
    assert untrue_lines(solution) == []
    assert lines_off_the_calculator(solution) == []
    document = compose(solution._working, "full", Templates())
    assert wide_lines(document) == []
    assert not re.findall(
        r".{0,20}(?:[a-z]{2}[.,][A-Z][a-z]|[a-z]{2}\(\d+\)|\bNone\b|[a-z] [,.;] ).{0,20}", solution.render()
    )
    if drawn:
        assert colliding_labels(document) == []


def _last_place(digits):
    return 10.0 ** -len(digits.partition(".")[2])


def _significant(digits):
    return len(digits.replace(".", "").lstrip("0"))


def _key(name):
    (key,) = letters_in(sides(latex.maths(lay_out(name)))[0]) or {""}
    return key


def _printed(block, equation, style):
    if isinstance(block, blocks.System):
        parts = set_system(block, style, ([], []))
        lines = [line for part in parts if isinstance(part, Equations) for line in part.lines]
    else:
        lines = set_equations([equation], style, "full", lambda _: [])
    return " ".join("= " * (not line.continued) + latex.maths(line.left + line.right) for line in lines)[2:]


def untrue_lines(solution):
    """Each printed side is keyed in, with every letter at its true value. They must agree but for their rounding."""
    untrue, readers = [], {}
    for step, styled in solution._working.styled():
        reader, style = readers.setdefault(id(step.scope), Reader(step.scope)), step.scope.style
        symbols = {_key(symbol_name(name)): float(value) for name, value in step.scope.sample.values.items()}
        symbols = {"E" + k: symbols["E"] * symbols[k] for k in "IA" if {"E", k} <= symbols.keys()} | symbols

        def slack(digits, style=style):
            rounded = _significant(digits) >= 4 if style.decimals is None else not style.decimals or "." in digits
            return _last_place(digits) / 2 * rounded

        for block, style in styled:
            equations = list(equations_in(block))
            for equation in equations[:1] if isinstance(block, blocks.System) else equations:
                reader.holds(equation)
                names = {leaf for side in equation.sides for leaf in leaves(side) if isinstance(leaf, Name)}
                defined = (own for own in style.names if own.value.symbols <= step.scope.sample.values.keys())
                letters = symbols | {_key(own.name): step.scope.sample(own.value) for own in defined}
                letters |= {_key(name): reader.read(name)[0] for name in names}
                text = _printed(block, equation, style)
                style = style.defining([equation.defines]) if equation.defines else style
                readings = [_entries(key_in(side, letters.__getitem__, slack)) for side in sides(text) if side]
                noise = 1e-9 * max((entry.size for side in readings for entry in side), default=0)
                for a, b in (pair for both in combinations(readings, 2) for pair in zip(*both, strict=True)):
                    if abs(a.value - b.value) > 1.001 * (a.error + b.error) + noise:
                        untrue.append(text)
    return untrue


def _entries(reading):
    return [reading] if isinstance(reading, Reading) else [entry for row in reading for entry in row]


def printed_equations(solution):
    steps = json.loads(solution.render("json"))["steps"]
    lines = (e["latex"] for step in steps for block in step["blocks"] for e in block.get("equations", ()))
    return [part.strip() for line in lines for part in re.split(r"(?:\\ )*\\Rightarrow ?(?:\\ )*", line)]


def lines_off_the_calculator(solution):
    """A substitution, keyed in just as it is printed, must give the printed result to within one in its last place."""
    decimals = solution._working.steps[-1].scope.style.decimals

    def letter(name):
        return Random(name).uniform(1, 2)

    def one_in_last_place(digits):
        if decimals is not None:
            return min(_last_place(digits), 10.0**-decimals)
        return min(_last_place(digits), 10.0 ** (math.floor(math.log10(float(digits) or 1)) - 3))

    off = []
    for text in printed_equations(solution):
        *working, last = sides(text)
        if "bmatrix" in text or not working:
            continue
        wanted = letters_in(last)
        result = key_in(_with_ones(last) if wanted else last, letter, one_in_last_place)
        for index, side in enumerate(working):
            letters = letters_in(side)
            if not any("." in token for token in side) or letters != wanted or (letters and not index):
                continue
            got = key_in(side, letter)
            allowed = result.error if result.value else 10.0 ** -(decimals or 3) * max(got.size, bool(decimals))
            if abs(got.value - result.value) > 1.001 * allowed + 1e-12 * got.size:
                off.append(text)
    return off


def _with_ones(tokens):
    """A coefficient of 1 is not printed, but it has a last place like any other."""
    written = []
    for before, token in zip(["+", *tokens], tokens):
        opens = before in "+-" or written == ["{"]  # The brace is a box's.
        written += ["1"] * (opens and (token[0].isalpha() or token[1:] in GREEK)) + [token]
    return written


def wide_lines(document):
    lines = (line for s in document.sections for b in s.blocks if isinstance(b, Equations) for line in b.lines)
    return [latex.maths(line.left + line.right) for line in lines if width(line.left + line.right) > ROOM + 1]


def colliding_labels(document):
    faults = []
    for figure in document.figures:
        for drawing in figure.drawings:
            faults += [f"figure {figure.number} has no room for a label"] * drawing.omitted
            labels = [shape for shape in drawing.shapes if isinstance(shape, Label)]
            for a, b in combinations(labels, 2):
                if overlap(*corners(a), *corners(b)):
                    faults.append(f"figure {figure.number}: {a.runs} meets {b.runs}")
    return faults
