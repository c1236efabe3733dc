"""The painter."""

from __future__ import annotations

from html import escape

from tutor.figures.drawing import SCRIPT_SIZE, Circle, Drawing, Label, Path, Pen, Shape

_FONTS = "'New Computer Modern', 'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', Times, serif"
_RAISED = {0: 0.0, 1: 0.38, -1: -0.22}


def paint(drawing: Drawing, description: str = "") -> str:
    (low, high), size, printed = drawing.box, drawing.size, drawing.printed_size
    box = f'x="{low.real:.1f}" y="{-high.imag:.1f}" width="{size.real:.1f}" height="{size.imag:.1f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{printed.real:.1f}pt" height="{printed.imag:.1f}pt" '
            f'viewBox="{low.real:.1f} {-high.imag:.1f} {size.real:.1f} {size.imag:.1f}" role="img" '
            f'aria-label="{escape(description)}" font-family="{_FONTS}" '
            'stroke-linecap="round" stroke-linejoin="round">',
            f'<rect {box} fill="#ffffff"/>',  # GitHub and Jupyter may put a dark page behind it.
            *map(_shape, drawing.shapes),
            "</svg>\n",
        ]
    )


def _shape(shape: Shape) -> str:
    if isinstance(shape, Path):
        points = " ".join(f"{p.real:.2f},{-p.imag:.2f}" for p in shape.points)
        return f'<{"polygon" if shape.closed else "polyline"} points="{points}" {_pen(shape.pen)}/>'
    if isinstance(shape, Circle):
        return (
            f'<circle cx="{shape.centre.real:.2f}" cy="{-shape.centre.imag:.2f}" r="{shape.radius}" {_pen(shape.pen)}/>'
        )
    return _label(shape)


def _pen(pen: Pen) -> str:
    dash = f' stroke-dasharray="{pen.dash}"' if pen.dash else ""
    return f'fill="{pen.fill}" stroke="{pen.colour}" stroke-width="{pen.width}"{dash}'


def _label(label: Label) -> str:
    spans, level = [], 0
    for run in label.runs:
        attributes = ' font-style="italic"' if run.italic else ""
        attributes += f' font-size="{label.size * SCRIPT_SIZE:.1f}"' if run.level else ""
        attributes += f' dy="{(_RAISED[level] - _RAISED[run.level]) * label.size:.1f}"' if run.level != level else ""
        spans.append(f"<tspan{attributes}>{escape(run.text).replace(' ', '&#160;')}</tspan>")
        level = run.level
    lift = 0.25 if any(run.level < 0 for run in label.runs) else 0.34
    place = f'x="{label.centre.real:.2f}" y="{label.size * lift - label.centre.imag:.2f}"'
    place += f' transform="rotate(-90 {label.centre.real:.2f} {-label.centre.imag:.2f})"' if label.turned else ""
    return f'<text {place} font-size="{label.size}" fill="{label.colour}" text-anchor="middle">{"".join(spans)}</text>'
