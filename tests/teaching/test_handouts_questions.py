"""What a question says, and what it must not."""

import re
from itertools import count

import pytest

from tutor.figures.svg import paint
from tutor.render.formats import plain
from tutor.render.templates import Templates
from tutor.teaching.handouts.problem_set import load_set
from tutor.teaching.handouts.sheets import Composer
from tutor.teaching.handouts.variant import work

from support import EXAMPLES, LIBRARY
from support.handouts import handout, rows, written

TEMPLATES = Templates()


def asked(path):
    """The words of the first variant's question, the labels of its figures, and its working."""
    problem_set = load_set(path)
    variant = work(problem_set.items[0], 1, 0, "1")
    blocks = Composer(problem_set, TEMPLATES, "full").question(variant, count(1))
    words = " ".join(plain(block.caption if block.kind == "figure" else block.text) for block in blocks)
    pictures = "".join(paint(drawing) for block in blocks if block.kind == "figure" for drawing in block.drawings)
    return " ".join(words.split()), " ".join(re.sub("<[^>]*>", " ", pictures).split()), variant.working


@pytest.mark.parametrize(
    ("name", "phrases"),
    [
        ("beam-internal-hinge", ["fixed at A and D", "a hinge at B", "slope-deflection", "Take clockwise"]),
        ("guided-end-and-turning-support", ["turns clockwise by 0.002", "30000"]),
        ("gable-frame", ["per unit of horizontal length", "right angles", "Neglect axial strain"]),
        ("portal-sloping-legs", ["2EI for AB and CD", "Take counterclockwise"]),
        ("building-unequal-areas", ["relative areas", "cantilever method"]),
        ("building-live-load", ["2EI for the beams", "are live", "greatest moments", "substitute frames"]),
        ("truss-determinate", ["force in each bar", "vertical displacement", "80000"]),
        ("truss-lack-of-fit", ["too long", "rises by 30", "force method"]),
        ("influence-hinged-beam", ["shear at K", "either way round"]),
        ("influence-envelope", ["absolute maximum", "are dead loads"]),
        ("section-tube", ["tubular section", "in mm", "shape factor"]),
        ("collapse-continuous", ["load factor is 1.5", "that is needed"]),
        ("collapse-gable", ["100 kN m throughout", "factor on the loads"]),
    ],
)
def test_a_question_gives_the_data_and_no_answer(name, phrases):
    words, labels, working = asked(EXAMPLES[name])
    assert [phrase for phrase in phrases if phrase not in words] == []
    assert re.search(r"\d", labels)
    sizes = (abs(float(r.value.at(dict.fromkeys(r.value.symbols, 1)))) for r in working.results.values())
    # Round answers may equal data by chance.
    answers = [size for size in sizes if float(f"{size:.2g}") != size]
    printed = [float(number) for number in re.findall(r"\d+\.?\d*", f"{words} {labels}")]
    assert answers
    assert [number for number in printed if any(number == pytest.approx(size, rel=6e-4) for size in answers)] == []


@pytest.mark.parametrize(
    ("name", "phrase"), [("count-three-rollers", "on rollers at A, B and C"), ("count-space-frame", "space frame")]
)
def test_a_counting_question_has_no_title(tmp_path, name, phrase):
    handout(EXAMPLES[name], tmp_path, "--detail", "answers")
    sheet = (tmp_path / "questions/1.md").read_text(encoding="utf-8")
    assert phrase in sheet
    assert re.search(r"^#+ Problem 1$", sheet, re.M)


def test_data_are_printed_in_full(tmp_path):
    beam = """
    joints: {A: 0, B: L}
    supports: {A: fixed, B: roller}
    EI: 24691.25
    loads: [{member: AB, udl: w}]
    options: {decimals: 1}
    vary: {L: [4.12555], w: [12.34567]}
    """
    words, labels, _ = asked(written(tmp_path, beam=beam))
    assert "24691.25" in words
    assert "4.12555" in labels
    assert "12.34567" in labels


def test_a_member_s_section_is_given_in_place_of_its_plastic_moment(tmp_path):
    beam = """
    joints: {A: 0, B: 6}
    supports: {A: fixed, B: roller}
    section: {shape: rectangle, b: 110 mm, d: d}
    fy: 250 MPa
    loads: [{member: AB, force: W, at: 3}]
    vary: {d: [200 mm]}
    """
    words, labels, working = asked(written(tmp_path, beam=beam))
    assert working.results["W_c"].value == 275
    assert "yield stress is 250000 kN/m" in words
    assert "The section, in m." in words
    assert "275" not in words + labels
    assert {"0.11", "0.2"} <= set(labels.split())


@pytest.mark.parametrize("name", [name for name in LIBRARY if name.endswith(".set")])
@pytest.mark.parametrize("format", ["html", "moodle"])
def test_a_ready_set(tmp_path, name, format):
    said = handout(LIBRARY[name], tmp_path, "--variants", 2, "--detail", "answers", format=format)
    assert "warning" not in said
    key = rows(tmp_path / "answers.csv")
    for problem in "123":
        first, second = ([r["value"] for r in key if (r["variant"], r["problem"]) == (id, problem)] for id in "12")
        assert first and second and first != second
