"""Every example in the library, as it is printed."""

import re

import pytest

import tutor

from support import EXAMPLES, LIBRARY, ROOT, assert_sound, example
from support.programs import needs_poppler, pdf_text
from support.soundness import printed_equations


def test_no_two_examples_share_a_name():
    assert len(LIBRARY) == len(list((ROOT / "problems").rglob("*.yaml")))


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_printed_line_is_true_and_fits(name):
    assert tutor.load(EXAMPLES[name]).title
    assert_sound(solution := example(name))
    assert [line for line in printed_equations(solution) if len(line) >= 400 and "bmatrix" not in line] == []
    assert r"\div" not in solution.render()


@needs_poppler
@pytest.mark.parametrize("name", EXAMPLES)
def test_nothing_leaves_the_page_of_the_pdf(name, tmp_path):
    words = pdf_text(example(name).save(tmp_path / "solution.pdf"), "-bbox")
    right_edges = [float(x) for x in re.findall(r'xMax="([\d.]+)"', words)]
    assert 400 < max(right_edges) < 595.3 - 56.7 + 4  # A4, less the margin; punctuation may hang into it.
