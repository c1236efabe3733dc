import json
import re

import pytest

import tutor
from tutor.derivations import TOPICS
from tutor.mechanics import fixed_end

from support import assert_sound
from support.soundness import printed_equations


@pytest.mark.parametrize("convention", ["clockwise", "counterclockwise"])
@pytest.mark.parametrize("topic", TOPICS)
def test_every_line_is_true(topic, convention):
    assert_sound(tutor.derive(topic, convention=convention))


def test_the_slope_deflection_equation_and_its_special_cases():
    lines = "\n".join(printed_equations(tutor.derive("slope-deflection")))
    assert r"\boxed{M_{AB}^{F} + \frac{2EI}{L}(2\theta_{A} + \theta_{B} - 3\psi)}".replace(" ", "") in lines.replace(
        " ", ""
    )
    assert r"\boxed{-\frac{6EI\Delta}{L^{2}}}" in lines
    assert r"\boxed{-\frac{3EI\Delta}{L^{2}}}" in lines


def test_fixed_end_moments_end_in_one_table():
    blocks = json.loads(tutor.derive("fixed-end-moments").render("json"))["steps"][-1]["blocks"]
    (table,) = (block for block in blocks if block["type"] == "table")
    assert ["(d) Uniform", r"$-\frac{wL^{2}}{12}$", r"$\frac{wL^{2}}{12}$"] in table["rows"]
    assert len(table["rows"]) == 9


def test_a_wrong_formula_in_the_table_fails_its_derivation(monkeypatch):
    wrong = fixed_end.Case("rising", "w", lambda w, L, *_: w * L**2 / 20, lambda w, L, *_: w * L**2 / 30)
    monkeypatch.setitem(fixed_end.CASES, "rising", wrong)
    with pytest.raises(tutor.CheckError, match="rising"):
        tutor.derive("fixed-end-moments")


def test_an_unknown_topic_gets_a_suggestion():
    with pytest.raises(tutor.ProblemError, match="Did you mean 'fixed-end-moments'"):
        tutor.derive("fixed-end-moment")


@pytest.mark.parametrize("topic", TOPICS)
def test_no_figure_repeats_another_and_no_line_swells(topic):
    derivation = tutor.derive(topic)
    captions = re.findall(r"\*\*Figure \d+\.\*\* (.*)", derivation.render())
    assert len(set(captions)) == len(captions) <= 3
    assert max(map(len, printed_equations(derivation))) < 400
