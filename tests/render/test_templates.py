import json
import shutil

import pytest

import tutor
from tutor.render import templates

from support import ROOT, example


def own(tmp_path, name, text):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text(text)
    return tmp_path


def test_one_passage_of_wording_can_be_replaced(tmp_path):
    folder = own(tmp_path, "wording/fixed_end.j2", "{% block title %}Clamping moments $M^F${% endblock %}")
    text = example("portal-sway").render(templates=folder)
    assert "Clamping moments $M^{F}$" in text
    assert "with both ends clamped" in text


def test_a_layout_can_be_replaced(tmp_path):
    folder = own(tmp_path, "layout/document.md.j2", "{{ document.sections | length }} for {{ text(document.title) }}")
    assert example("portal-sway").render(templates=folder).endswith("for Portal frame with sway\n")


@pytest.mark.parametrize(
    ("name", "text", "words", "line"),
    [
        ("wording/fixed_end.j2", "\n{% block title %}{{ missing }}{% endblock %}", "'missing' is undefined", 2),
        ("wording/fixed_end.j2", "{% block titel %}x{% endblock %}", "Did you mean 'title'", None),
        ("wording/fixed_end.j2", "\n\n{% block title %}{% if %}{% endblock %}", "the template fails", 3),
        ("wording/fixed_end.j2", r"{% block title %}$\input{x}${% endblock %}", "not available", None),
        ("wording/fixed_end.j2", "{% block title %}{{ ''.__class__.__mro__ }}{% endblock %}", "unsafe", 1),
        ("wording/fixed-end.j2", "", "Did you mean 'wording/fixed_end.j2'", None),
        ("layout/document.typ.j2", "#nonsense()", "Typst cannot set", None),
    ],
)
def test_a_faulty_template_is_named(name, text, words, line, tmp_path):
    with pytest.raises(tutor.ProblemError, match=words) as caught:
        example("two-span-hinged-end").render("pdf", templates=own(tmp_path, name, text))
    assert caught.value.file.endswith(name.rpartition("/")[2])
    assert caught.value.line == line


@pytest.fixture
def copied(tmp_path):
    """As the first release wrote them out."""
    return shutil.copytree(ROOT / "tests/reference/released-templates", tmp_path / "templates")


def edited(path, change):
    path.write_text(change(path.read_text(encoding="utf-8")), encoding="utf-8")


def test_an_edit_to_an_earlier_releases_templates_holds_and_the_rest_gives_way(copied):
    edited(copied / "wording/fixed_end.j2", lambda text: text.replace("Fixed-end moments", "Clamping moments"))
    solution = example("portal-sway")
    with pytest.warns(UserWarning, match="unedited passages"):
        text = solution.render(templates=copied)
    assert text == solution.render().replace("Fixed-end moments\n", "Clamping moments\n") != solution.render()


def test_an_edited_layout_of_an_earlier_release_still_makes_a_pdf(copied):
    edited(copied / "layout/document.typ.j2", lambda text: text.replace("17pt", "20pt"))
    with pytest.warns(UserWarning):
        assert example("portal-sway").render("pdf", templates=copied).startswith(b"%PDF")


def test_a_passage_that_has_gone_or_no_longer_fits_gives_way_with_a_warning(tmp_path, monkeypatch):
    earlier = {"wording/fixed_end.j2:title": "0", "wording/fixed_end.j2:old": "0", "wording/gone.j2:all": "0"}
    monkeypatch.setattr(templates, "released", lambda: earlier)
    own(tmp_path, "wording/gone.j2", "{% block all %}x{% endblock %}")
    own(tmp_path, "wording/fixed_end.j2", "{% block title %}{{ lost }}{% endblock %}{% block old %}x{% endblock %}")
    with pytest.warns(UserWarning):
        data = json.loads(example("portal-sway").render("json", templates=tmp_path))
    assert "Fixed-end moments" in [step["title"] for step in data["steps"]]
    told = " ".join(data["warnings"])
    assert "'old' has gone" in told and "'all' has gone" in told and "'title' no longer fits" in told
