"""Breaking a long row of mathematics into lines."""

from __future__ import annotations

from tutor.notation.boxes import QUAD, TIMES, Atom, Box, Enclosed, Fraction, Grid, Kind, Row, Scripts, is_tall, width

_NARROWEST = 8


def break_row(row: Row, room: float) -> list[Row]:
    """Lines no wider than `room`, broken before = where that will do, else before + or -, else before a factor."""
    if width(row) <= room:
        return [row]
    lines: list[Row] = [()]
    used = 0.0
    for side in _split(row, ("=",)):
        needed = width(side)
        if lines[-1] and used + needed > room:
            lines, used = [*lines, ()], 0.0
        for piece in [side] if needed <= room else _pieces(side, room - 2.5):
            own = needed if piece is side else width(piece)
            if lines[-1] and used + own > room:
                lines.append((QUAD,) if isinstance(piece[0], Atom) and piece[0].kind == "operator" else (QUAD, TIMES))
                used = width(lines[-1])
            lines[-1] += piece
            used += own
    return lines


def stacked(row: Row, room: float) -> Row:
    """The row as one box that fits, for a table's cell."""
    lines = break_row(row, max(room - 1, _NARROWEST))
    return row if len(lines) == 1 else (Grid(tuple((line,) for line in lines), brackets=False),)


def _split(row: Row, signs: tuple[str, ...]) -> list[Row]:
    starts = [
        i for i, box in enumerate(row) if i and isinstance(box, Atom) and box.kind != "sign" and box.text in signs
    ]
    return [row[a:b] for a, b in zip([0, *starts], [*starts, len(row)])]


def _pieces(row: Row, room: float) -> list[Row]:
    """Runs that each fit, and between which a line may end."""
    if width(row) <= room:
        return [row]
    for signs in (("+", "−"), ("×",)):
        if len(parts := _split(row, signs)) > 1:
            return [piece for part in parts for piece in _pieces(part, room)]
    widest = max(range(len(row)), key=lambda i: width(row[i : i + 1]))
    before, box, after = row[:widest], row[widest], row[widest + 1 :]
    if isinstance(box, Enclosed) and box.by == "frame":
        return [(*before, Enclosed("frame", stacked(box.inner, room - width(before + after) - 1)), *after)]
    if (opened := _opened(box)) is not None:
        return _pieces(before + opened + after, room)
    if len(row) > 1 and width(before + after) > room / 2:  # A product of brackets is broken between them.
        return [piece for part in (before, (box,), after) if part for piece in _pieces(part, room)]
    return [(*before, _folded(box, room - width(before + after)), *after)]


def _opened(box: Box) -> Row | None:
    """Brackets as two marks, between which the line can be broken."""
    if isinstance(box, Enclosed) and box.by == "brackets":
        kind: Kind = "tall" if is_tall(box.inner) else "mark"
        return Atom(kind, "["), *box.inner, Atom(kind, "]")
    if isinstance(box, Scripts) and (base := _opened(box.base[0])):
        return *base[:-1], box._replace(base=base[-1:])
    return None


def _folded(box: Box, room: float) -> Box:
    """A fraction or a root, with what it holds set on several lines."""
    if isinstance(box, Fraction):
        return Fraction(stacked(box.above, room - 1), stacked(box.below, room - 1))
    return box._replace(inner=stacked(box.inner, room - 2)) if isinstance(box, Enclosed) else box
