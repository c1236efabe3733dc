import json
import re
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import tutor
from tutor.notation.numerals import Style
from tutor.render.document import ROOM
from tutor.render.equations import spans_width
from tutor.render.tables import split_table
from tutor.render.wording import Span

from support import EXAMPLES, example, solved
from support.programs import (
    CHROMIUM,
    CHROMIUM_FLAGS,
    needs_chromium,
    needs_poppler,
    needs_tex,
    pdf_text,
    pdflatex_log,
    run,
)

AWKWARD = r"""<script>x</script> $a_b$ 50% #1 {x} \input{y} @z *b* [l](u) `c` ~ ^ & "q" Ünal θ"""
BEAM = {"joints": {"A": 0, "B": 4}, "supports": {"A": "fixed", "B": "roller"}, "loads": [{"member": "AB", "udl": 2}]}
ONE_PER_METHOD = sorted(
    {tutor.load(path)._model.method or path.parent.name: name for name, path in EXAMPLES.items()}.values()
)


@pytest.fixture(scope="module")
def awkward():
    return solved(BEAM | {"title": AWKWARD, "statement": AWKWARD})


@needs_tex
@pytest.mark.parametrize("name", sorted({*ONE_PER_METHOD, "symbolic-portal", "gable-frame"}))
def test_latex_compiles_with_nothing_off_the_page(name, tmp_path):
    log = pdflatex_log(example(name).save(tmp_path / "my solution.tex"))
    assert [width for width in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log) if float(width) > 3] == []


@needs_tex
@needs_poppler
def test_users_text_stays_text_in_latex(awkward, tmp_path):
    pdflatex_log(awkward.save(tmp_path / "s.tex"))
    assert r"50% #1 {x} \input{y} @z *b*" in pdf_text(tmp_path / "s.pdf")


@needs_poppler
def test_users_text_stays_text_in_the_pdf(awkward, tmp_path):
    assert AWKWARD in " ".join(pdf_text(awkward.save(tmp_path / "s.pdf")).split())


def test_users_text_stays_text_in_html_and_markdown(awkward):
    assert "<script>" not in awkward.render("html") + awkward.render("md")
    assert r"\*b\* \[l\](u)" in awkward.render("md")
    assert json.loads(awkward.render("json"))["title"] == AWKWARD


def test_a_pdf_is_always_the_same_bytes():
    assert solved(BEAM).render("pdf") == solved(BEAM).render("pdf")


def test_markdown_has_its_figures_beside_it(tmp_path):
    text = example("portal-sway").save(tmp_path / "out" / "a b.md").read_text(encoding="utf-8")
    links = re.findall(r"!\[Figure \d+\]\((.*)\)", text)
    assert len(links) >= 5
    assert all(ElementTree.parse(tmp_path / "out" / link).getroot().tag.endswith("svg") for link in links)


@pytest.mark.parametrize("name", ONE_PER_METHOD)
def test_markdown_mathematics_is_written_as_github_needs(name):
    text = example(name).render()
    assert text.count("\n\n$$\n") == text.count("\n$$\n\n") + text.endswith("$$\n")
    inline = re.sub(r"\$\$\n.*?\n\$\$", "", text, flags=re.S)
    for before, maths, after in re.findall(r"(.?)\$([^$\n]*)\$(?=(.?))", inline):
        assert maths == maths.strip()
        assert not re.search(r"[<>|*]|\\[,;\\{}]|\\[lg]t[A-Za-z]", maths)
        assert not before.isalnum()
        assert not after.isalnum()


def test_html_needs_nothing_from_outside():
    page = example("portal-sway").render("html")
    assert not re.search(r"<script|<link|\bsrc=|href=|url\(|@import", page)
    assert page.count("<svg") >= 5


@needs_chromium
@pytest.mark.parametrize("window", [500, 1000])
def test_nothing_leaves_the_page_in_a_browser(window, tmp_path):
    probe = """<script>document.title = JSON.stringify([
        document.documentElement.scrollWidth - document.documentElement.clientWidth,
        [...document.querySelectorAll(".scroll")].filter(e => e.scrollWidth > e.clientWidth + 1).length,
        document.querySelector("mfrac").getBoundingClientRect().height])</script>"""
    page = tmp_path / "s.html"
    page.write_text(example("symbolic-portal").render("html") + probe, encoding="utf-8")
    flags = [*CHROMIUM_FLAGS, f"--user-data-dir={tmp_path / 'profile'}", f"--window-size={window},800", "--dump-dom"]
    overflow, scrolling, fraction = json.loads(
        re.search("<title>(.*)</title>", run(CHROMIUM, *flags, page.as_uri()).stdout)[1]
    )
    assert overflow == 0
    assert scrolling == 0 or window < 800
    assert fraction > 20


def test_json_keeps_the_contract():
    data = json.loads(example("portal-unequal-legs").render("json"))
    assert (data["format"], data["method"], data["convention"]) == (1, "slope-deflection", "clockwise")
    assert data["results"]["M_AB"] == {
        "exact": "-45380/1773",
        "value": pytest.approx(-25.595, abs=1e-3),
        "unit": "kN m",
    }
    assert data["results"]["theta_B"] == {"exact": "11020/(591*EI)", "value": None, "unit": "rad"}
    assert {"name": "Moments balance at B", "holds": True} in data["checks"]


def test_each_level_of_detail_says_less_and_keeps_the_answers():
    full, brief, answers = (example("portal-unequal-legs").render(detail=d) for d in ("full", "brief", "answers"))
    assert len(full) > 1.15 * len(brief) > 2.3 * len(answers)
    assert all("-25.60" in text for text in (full, brief, answers))
    assert ["Fixed-end moments" in text for text in (full, brief, answers)] == [True, True, False]


def test_a_wide_table_splits_between_groups_and_repeats_its_first_column():
    head = [[Span("End")], *([Span(f"end {n:02}")] for n in range(18))]
    groups = [[Span("Joint")], *([Span(f"J{n // 3}")] for n in range(18))]
    tables = split_table(head, [head, head], groups, {1})
    assert len(tables) > 1
    assert [cell for table in tables for cell in table.head[1:]] == head[1:]
    for table in tables:
        assert (table.head[0], table.rules) == (head[0], {1})
        assert {span for _, span in table.groups[1:]} == {3}
        assert sum(map(spans_width, table.head)) < ROOM


@pytest.mark.parametrize(
    ("value", "digits", "exponent"),
    [
        ("25.595037", "25.60", 0),
        ("0.5", "0.5", 0),
        ("14.625", "14.625", 0),
        ("123456.74", "123457", 0),
        ("9.99996", "10.00", 0),
        ("2e8", "2", 8),
    ],
)
def test_rounding_for_display(value, digits, exponent):
    numeral = Style().numeral(Fraction(value))
    assert (numeral.digits, numeral.exponent) == (digits, exponent)


def test_a_divisor_that_nearly_fills_the_line_is_broken():
    assert tutor.solve(tutor.loads("frame: {bays: [6, EI], storeys: [3, 3], udl: 5}")).render()
