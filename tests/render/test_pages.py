"""How a solution falls on its pages."""

import re

from tutor.figures.drawing import PAGE_WIDTH
from tutor.render.arrangement import bands
from tutor.render.compose import compose
from tutor.render.templates import Templates

from support import example
from support.programs import needs_poppler, pdf_text


def test_a_narrow_figure_stands_beside_its_working_and_no_block_is_lost():
    sections = compose(example("portal-unequal-legs")._working, "full", Templates()).sections
    arranged = bands(sections)
    placed = [block for band in arranged for block in (*band.blocks, band.aside) if block and block.kind != "heading"]
    assert sorted(map(id, placed)) == sorted(id(block) for section in sections for block in section.blocks)
    assert arranged[0].aside.number == 1
    assert all(band.aside_width < 0.7 * PAGE_WIDTH for band in arranged if band.aside)


@needs_poppler
def test_the_paper_can_be_letter(tmp_path):
    solution = example("two-span-hinged-end")
    sizes = [pdf_text(solution.save(tmp_path / f"{p}.pdf", paper=p), "-bbox") for p in ("a4", "letter")]
    assert [re.search(r'<page width="(\d+)', text)[1] for text in sizes] == ["595", "612"]
    assert "letterpaper" in solution.render("tex", paper="letter")
