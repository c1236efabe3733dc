"""The output formats."""

from __future__ import annotations

import html
import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from typing import Any

from tutor.errors import ProblemError
from tutor.figures.drawing import Drawing
from tutor.figures.svg import paint
from tutor.notation.boxes import Row
from tutor.notation.inline import runs
from tutor.notation.numerals import Style
from tutor.render import latex, markdown, mathml, typst
from tutor.render.arrangement import bands
from tutor.render.compose import compose
from tutor.render.document import Block, Document, Equations, Figure, Paragraph
from tutor.render.templates import Templates
from tutor.render.wording import Span, Spans, spans_of
from tutor.solution.blocks import Text
from tutor.solution.working import Working

FORMATS = ("md", "tex", "html", "pdf", "json")
PAPERS = ("a4", "letter")
JSON_FORMAT = 1


@dataclass(frozen=True)
class Output:
    content: bytes
    figures: dict[str, bytes] = field(default_factory=dict)
    """Files that belong beside it, by relative path."""


def render(
    working: Working,
    format: str,
    detail: str,
    templates: Templates,
    figure_folder: str | None = None,
    paper: str = "a4",
) -> Output:
    document = replace(compose(working, detail, templates), paper=paper)
    if format == "json":
        return Output((json.dumps(_as_data(working, document, templates), indent=1) + "\n").encode())
    return set_out(document, format, templates, figure_folder)


def set_out(
    document: Document, format: str, templates: Templates, figure_folder: str | None, system_fonts: bool = False
) -> Output:
    """Markdown and LaTeX keep figures in files of their own, so with no folder for them they give captions alone."""
    if format == "pdf":
        return Output(_as_pdf(document, templates, system_fonts))
    if format == "html":
        return Output(as_html(document, templates).encode())
    files: dict[str, bytes] = {}

    def images(figure: Figure) -> list[str]:
        """The paths of a figure's files."""
        paths = []
        for index, drawing in enumerate(figure.drawings if figure_folder else ()):
            stem = f"{figure_folder}/figure-{figure.number}{f'-{index + 1}' if index else ''}"
            paths.append(f"{stem}.svg" if format == "md" else f"{stem}.pdf")
            files[paths[-1]] = paint(drawing, plain(figure.caption)).encode() if format == "md" else _cropped(drawing)
        return paths

    text: Callable[[Spans], str]
    text, maths = (_markdown_text, markdown.maths) if format == "md" else (_latex_text, latex.maths)
    source = templates.layout(f"layout/document.{format}.j2", document=document, text=text, maths=maths, images=images)
    return Output(source.encode(), files)


def plain(spans: Spans) -> str:
    return "".join(span.text or "".join(run.text for run in runs(span.maths)) for span in spans)


def plain_words(text: Text | str, templates: Templates | None = None) -> str:
    return plain(spans_of(text, Style(), templates or Templates()))


def marked_up(escape: Callable[[str], str], maths: Callable[[Row], str], strong: str, spans: Spans) -> str:
    return "".join(maths(s.maths) if s.maths else (strong if s.strong else "%s") % escape(s.text) for s in spans)


def _markdown_text(spans: Spans) -> str:
    """GitHub sees no mathematics where a letter touches the dollar sign."""
    parted = spans[:1]
    for before, span in pairwise(spans):
        touching = (before.maths and span.text[:1].isalnum()) or (span.maths and before.text[-1:].isalnum())
        parted += [Span(" "), span] if touching else [span]
    return marked_up(markdown.escape, lambda row: f"${markdown.maths(row)}$", "**%s**", parted)


_latex_text = partial(marked_up, latex.escape, lambda row: f"${latex.maths(row)}$", r"\textbf{%s}")
_html_text = partial(marked_up, html.escape, mathml.maths, "<strong>%s</strong>")
_typst_text = partial(
    marked_up, lambda text: f"#{typst.string(text)};", lambda row: f"${typst.maths(row)}$", "#strong[%s];"
)


def as_html(document: Document, templates: Templates, fragment: bool = False) -> str:
    return templates.layout(
        "layout/document.html.j2",
        document=document,
        fragment=fragment,
        text=_html_text,
        plain=lambda spans: html.escape(plain(spans)),
        maths=partial(mathml.maths, display=True),
        images=lambda figure: [paint(drawing, plain(figure.caption)) for drawing in figure.drawings],
    )


def as_typst(document: Document, templates: Templates) -> str:
    return templates.layout(
        "layout/document.typ.j2",
        document=document,
        text=_typst_text,
        plain=lambda spans: typst.string(plain(spans)),
        maths=typst.maths,
        bands=bands,
        images=lambda figure: [_typst_image(drawing) for drawing in figure.drawings],
    )


def _as_pdf(document: Document, templates: Templates, system_fonts: bool) -> bytes:
    source, name = as_typst(document, templates), "layout/document.typ.j2"
    try:
        return typst.to_pdf(source, system_fonts)
    except RuntimeError as error:
        if not templates.is_own(name):
            raise
        remedy = "Compare it with the original, which `tutor templates DIR` writes out."
        raise ProblemError(
            f"Typst cannot set this layout: {error}", remedy, file=f"{templates.folder}/{name}"
        ) from None


def _typst_image(drawing: Drawing) -> str:
    return f'image(bytes({typst.string(paint(drawing))}), format: "svg", width: {drawing.printed_size.real:.1f}pt)'


def _cropped(drawing: Drawing) -> bytes:
    """pdflatex cannot read SVG, so its figures are PDFs."""
    return typst.to_pdf(f"#set page(width: auto, height: auto, margin: 0pt)\n#{_typst_image(drawing)}")


def _as_data(working: Working, document: Document, templates: Templates) -> dict[str, Any]:
    results = {
        name: {"exact": str(r.value), "value": None if r.value.symbols else float(r.value.at({})), "unit": r.unit}
        for name, r in working.results.items()
    }
    return {
        "format": JSON_FORMAT,
        "title": plain(document.title),
        "method": working.method,
        "convention": working.convention,
        "results": results,
        "steps": [
            {
                "title": plain(section.title or document.title),
                "blocks": [_block_data(block) for block in section.blocks],
            }
            for section in document.sections
        ],
        "checks": [{"name": plain_words(c.name, templates), "holds": c.holds} for c in working.checks],
        "warnings": templates.warnings,
    }


def _block_data(block: Block) -> dict[str, Any]:
    """Text is Markdown, and equations are LaTeX."""
    if isinstance(block, Paragraph):
        return {"type": "paragraph", "text": _markdown_text(block.text)}
    if isinstance(block, Figure):
        return {"type": "figure", "caption": _markdown_text(block.caption)}
    if not isinstance(block, Equations):
        cells = [[_markdown_text(cell) for cell in row] for row in (block.head, *block.rows)]
        groups = [_markdown_text(heading) for heading, span in block.groups for _ in range(span)]
        return {"type": "table", "groups": groups, "head": cells[0], "rows": cells[1:]}
    equations: list[dict[str, Any]] = []
    for line in block.lines:
        before = equations.pop()["latex"] + " " if line.continued else ""
        latex_text = re.sub(r"\\quad ", "", before + latex.maths(line.left + line.right))
        equations.append(
            {"latex": latex_text, "number": line.tag, "note": _markdown_text(line.note) if line.note else None}
        )
    return {"type": "equations", "equations": equations}
