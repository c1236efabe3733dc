"""From a spelled term to boxes: where brackets, signs and multiplication crosses go."""

from __future__ import annotations

import re
from functools import lru_cache

from tutor.notation import terms as t
from tutor.notation.boxes import THIN, TIMES, WORD, Atom, Box, Enclosed, Fraction, Grid, Row, Scripts, is_tall

_MINUS = Atom("sign", "−")
_ONE = t.Numeral("1")


def lay_out(term: t.Term) -> Row:
    match term:
        case t.Numeral():
            digits = Atom("number", term.digits)
            return (
                (digits, TIMES, Scripts((Atom("number", "10"),), sup=_whole(term.exponent)))
                if term.exponent
                else (digits,)
            )
        case t.Name():
            return (_name(term),)
        case t.Sum():
            return _sum(term)
        case t.Product():
            return _product(term)
        case t.Minus():
            return _MINUS, *_operand(term.parts[0])
        case t.Quotient():
            return _quotient(*term.parts)
        case t.Power():
            return _function(term.parts[0], term.exponent) if isinstance(term.parts[0], t.Function) else (_power(term),)
        case t.SquareRoot():
            return (Enclosed("root", lay_out(term.parts[0])),)
        case t.Function():
            return _function(term)
        case t.Degrees():
            return *lay_out(term.parts[0]), Atom("mark", "°")
        case t.Brackets():
            inner = lay_out(term.parts[0])
            return inner if isinstance(term.parts[0], t.Numeral | t.Name) else (Enclosed("brackets", inner),)
        case t.Boxed():
            return (Enclosed("frame", lay_out(term.parts[0])),)
        case t.Measure():
            return *lay_out(term.parts[0]), WORD, *unit(term.unit)
        case t.Matrix():
            cells = [lay_out(part) for part in term.parts]
            return (Grid(tuple(tuple(cells[i : i + term.columns]) for i in range(0, len(cells), term.columns))),)
        case t.Integral():
            integrand, variable, lower, upper = term.parts
            sign = Scripts((Atom("mark", "∫"),), lay_out(lower), lay_out(upper))
            return sign, *_operand(integrand), THIN, Atom("letter", "d"), *lay_out(variable)
    raise TypeError(f"{term} has not been spelled")


def unit(name: str) -> Row:
    base, _, power = name.partition("^")
    return (Scripts((Atom("text", base),), sup=_whole(int(power))) if power else Atom("text", base),)


def _whole(n: int) -> Row:
    return (_MINUS, Atom("number", str(-n))) if n < 0 else (Atom("number", str(n)),)


@lru_cache(maxsize=4096)
def _name(name: t.Name) -> Box:
    letter: Box = Atom("letter", name.letter)
    if name.bar:
        letter = Enclosed("bar", (letter,))
    return Scripts((letter,), _script(name.sub), _script(name.sup)) if name.sub or name.sup else letter


def _script(text: str) -> Row:
    """Joints' names are in italics, and words such as `max` upright."""
    atoms = []
    for part in re.findall(r"[^\W\d_]+|\d+|.", text):
        word = len(part) > 2 and part[1:].islower()
        atoms.append(
            Atom("text" if word else "letter" if part.isalpha() else "number" if part.isdigit() else "mark", part)
        )
    return tuple(atoms)


def _quotient(above: t.Term, below: t.Term) -> Row:
    """A fraction within a fraction is hard to read, so where it can be, it is written as one fraction or a product."""
    if below == _ONE and _has_letters(above):
        return lay_out(above)
    top, bottom = lay_out(_without_ones(above)), lay_out(_without_ones(below))
    if not is_tall(top) and not is_tall(bottom):
        return (Fraction(top, bottom),)
    if isinstance(below, t.Quotient) and len(bottom) == 1:
        inverse = below.parts[1] if below.parts[0] == _ONE else t.Quotient(below.parts[::-1])
        return lay_out(t.Product((above, inverse)))
    sign, over, under = factors_of(t.Quotient((above, below)))
    if not any(is_tall(lay_out(factor)) for factor in over + under):
        fraction = Fraction(*(lay_out(_product_of(side)) for side in (over, under)))
        return (_MINUS, fraction) if sign < 0 else (fraction,)
    if not is_tall(bottom):
        tall = [factor for factor in over if is_tall(lay_out(factor))]
        short = _product_of([factor for factor in over if not is_tall(lay_out(factor))])
        return lay_out(t.signed(sign, t.Product((t.Quotient((short, _product_of(under))), *tall))))
    return (Fraction(top, bottom),)


def factors_of(term: t.Term) -> tuple[int, list[t.Term], list[t.Term]]:
    """Its sign, and its factors above and below the line."""
    if not isinstance(term, t.Product | t.Quotient | t.Minus):
        return 1, [term] * (term != _ONE), []
    sign = -1 if isinstance(term, t.Minus) else 1
    above: list[t.Term] = []
    below: list[t.Term] = []
    for index, part in enumerate(term.parts):
        own, over, under = factors_of(part)
        over, under = (under, over) if index and isinstance(term, t.Quotient) else (over, under)
        sign, above, below = sign * own, above + over, below + under
    return sign, above, below


def _without_ones(term: t.Term) -> t.Term:
    """A unit load times L is L."""
    if isinstance(term, t.Product) and _ONE in term.parts and _has_letters(term):
        return _product_of([factor for factor in term.parts if factor != _ONE])
    return term


def _product_of(factors: list[t.Term]) -> t.Term:
    return t.Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else _ONE


def _has_letters(term: t.Term) -> bool:
    return any(isinstance(leaf, t.Name) for leaf in t.leaves(term))


def _function(term: t.Function, exponent: int = 1) -> Row:
    name: Box = Atom("function", term.head.lower())
    name = Scripts((name,), sup=_whole(exponent)) if exponent != 1 else name
    first, *rest = map(lay_out, term.parts)
    if not rest and not isinstance(term.parts[0], t.Sum | t.Minus):
        return name, *first
    return name, Enclosed("brackets", first + tuple(box for row in rest for box in (Atom("mark", ","), THIN, *row)))


def _power(power: t.Power) -> Box:
    base, exponent = power.parts[0], _whole(power.exponent)
    row = lay_out(base)
    if isinstance(base, t.Name) and len(base.letter) == 1 and not base.sup:
        return row[0]._replace(sup=exponent) if isinstance(row[0], Scripts) else Scripts(row, sup=exponent)
    plain = isinstance(base, t.Brackets | t.Numeral) and len(row) == 1
    return Scripts(row if plain else (Enclosed("brackets", row),), sup=exponent)


def _operand(term: t.Term) -> Row:
    """A term that follows a sign."""
    row = lay_out(term)
    if isinstance(term, t.Sum | t.Minus) or (isinstance(term, t.Quotient) and row[0] == _MINUS):
        return (Enclosed("brackets", row),)
    return _product(term, follows=True) if isinstance(term, t.Product) and row[0] == _MINUS else row


def _sum(total: t.Sum) -> Row:
    row: list[Box] = list(lay_out(total.parts[0]))
    for part in total.parts[1:]:
        boxes = lay_out(part)
        row += [Atom("operator", "−"), *boxes[1:]] if boxes[0] == _MINUS else [Atom("operator", "+"), *boxes]
    return tuple(row)


@lru_cache(maxsize=4096)  # A value that recurs is spelled as the same term each time.
def _product(product: t.Product, follows: bool = False) -> Row:
    row: list[Box] = []
    seen: set[t.Name] = set()
    factors = plain.parts if isinstance(plain := _without_ones(product), t.Product) else (plain,)
    match factors:
        case [t.Numeral(exponent=0) as count, t.Quotient(parts=(t.Name() as above, below))] if _has_letters(below):
            return _quotient(count * above, below)
        case [t.Quotient(parts=(one, below)), t.Name() as above] if one == _ONE and _has_letters(below):
            return _quotient(above, below)
    for before, factor in zip([None, *factors], factors):
        boxes = lay_out(factor)
        negative = boxes[0] == _MINUS
        scientific = isinstance(factor, t.Numeral) and factor.exponent
        if isinstance(factor, t.Sum) or scientific or (negative and (row or follows)):
            boxes = (Enclosed("brackets", boxes),)
        names = _loose_names(factor)
        follows_sine = before is not None and _is_sine(_ends(before)[1]) and not _is_sine(_ends(factor)[0])
        in_figures = negative and not _has_letters(factor)
        if row and (in_figures or scientific or names & seen or follows_sine or _needs_cross(row[-1], boxes[0])):
            row.append(TIMES)
        elif row and isinstance(row[-1], Atom) and "." in row[-1].text and not isinstance(boxes[0], Enclosed):
            row.append(THIN)
        row += boxes
        seen |= names
    return tuple(row)


def _loose_names(factor: t.Term) -> set[t.Name]:
    """Those outside brackets. Where one would stand twice running, as in L x L, a cross parts the two."""
    if isinstance(factor, t.Product | t.Quotient) or (isinstance(factor, t.Power) and type(factor.parts[0]) is t.Name):
        return set().union(*map(_loose_names, factor.parts))
    return {factor} if isinstance(factor, t.Name) else set()


def _ends(factor: t.Term) -> tuple[t.Term, t.Term]:
    if isinstance(factor, t.Product | t.Minus):
        return _ends(factor.parts[0])[0], _ends(factor.parts[-1])[1]
    return factor, factor


def _is_sine(factor: t.Term) -> bool:
    return isinstance(factor.parts[0] if isinstance(factor, t.Power) else factor, t.Function)


def _needs_cross(left: Box, right: Box) -> bool:
    while isinstance(right, Scripts):
        right = right.base[0]
    if isinstance(right, Enclosed):
        after_brackets = isinstance(left, Enclosed) and left.by == "brackets"
        return right.by == "root" and isinstance(left, Enclosed | Fraction) and not after_brackets
    return isinstance(right, Fraction) or (isinstance(right, Atom) and right.kind == "number")
