"""Slope-deflection and kinematics as a lecturer writes them: the names, the short cuts and the figures."""

import json

import pytest
import sympy

from tutor.figures.drawing import Label
from tutor.render.compose import compose
from tutor.render.templates import Templates

from support import EXAMPLES, assert_sound, example, solved, values
from support.soundness import printed_equations

METHOD = "slope-deflection"
PORTAL = """
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_1}}
supports: {A: fixed, D: fixed}
"""
LOAD_AT_A = PORTAL + "loads: [{member: BC, force: P, at: a}]"
SWAYING = PORTAL + "loads: [{joint: B, force: H, direction: right}, {member: BC, udl: w}]"
THREE_SPANS = """
joints: {A: 0, B: L_1, C: L_1 + L_2, D: L_1 + L_2 + L_3}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_3}}
supports: {A: pinned, B: roller, C: roller, D: roller}
loads: [{member: AB, udl: w_1}, {member: BC, udl: w_2}, {member: CD, udl: w_3}]
"""
SLOPING = """
joints: {A: [0, 0], B: [L*cos(alpha), L*sin(alpha)], C: [L*cos(alpha) + L, L*sin(alpha)]}
supports: {A: fixed, C: roller}
loads: [{joint: B, force: P}]
"""
LEANING = """
joints: {A: [0, 0], B: [a, h], C: [a + L, h], D: [2a + L, 0]}
supports: {A: fixed, D: fixed}
loads: [{joint: B, force: H, direction: right}]
"""
STOREYS = """
joints: {A: [0, 0], B: [0, h], C: [0, 2h], D: [L, 2h], E: [L, h], F: [L, 0]}
members: {AB: {}, BC: {}, CD: {EI: EI_b}, DE: {}, EF: {}, BE: {EI: EI_b}}
supports: {A: fixed, F: fixed}
loads: [{joint: [B, C], force: P, direction: right}]
"""
NUMERICAL = """
joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
supports: {A: fixed, D: pinned}
loads: [{joint: B, force: 10, direction: right}]
"""


def titles(solution):
    return [step["title"] for step in json.loads(solution.render("json"))["steps"]]


def is_printed(solution, part):
    return any(part.replace(" ", "") in line.replace(" ", "") for line in printed_equations(solution))


def labels(solution, caption):
    figures = compose(solution._working, "full", Templates()).figures
    (figure,) = (own for own in figures if caption in "".join(span.text for span in own.caption))
    shapes = (shape for drawing in figure.drawings for shape in drawing.shapes if isinstance(shape, Label))
    return ["".join(run.text for run in label.runs) for label in shapes]


@pytest.mark.parametrize("method", [METHOD, "kinematics"])
@pytest.mark.parametrize("problem", [LOAD_AT_A, THREE_SPANS, SLOPING, LEANING, STOREYS], ids=range(5))
def test_no_line_swells(problem, method):
    solution = solved(problem, method)
    assert_sound(solution)
    assert [line for line in printed_equations(solution) if len(line) >= 400 and "bmatrix" not in line] == []
    assert "(-\\frac{1}{\\sin" not in solution.render().replace("\\left", "")


@pytest.mark.parametrize(
    ("problem", "part"),
    [
        (LOAD_AT_A, r"M_{AB} = 2K(\theta_{B} - 3\psi)"),
        (LOAD_AT_A, r"M_{BC} = -\frac{Pab^{2}}{L^{2}} + 2kK(2\theta_{B} + \theta_{C})"),
        (LOAD_AT_A, r"2K(k + 2)(\theta_{B} - \theta_{C}) = \frac{Pab}{L}"),
        (SWAYING, r"\frac{wL^{2}}{12(k + 2)} - \frac{Hh(3k + 1)}{2(6k + 1)}"),
        (SWAYING.replace("EI_1", "EI").replace("EI_2", "m*EI"), r"\frac{Hh(3k + 1)}{2(6k + 1)}"),
        (SWAYING + "\nlet: {r: EI_2*h/(EI_1*L)}", r"\frac{Hh(3r + 1)}{2(6r + 1)}"),
        (THREE_SPANS, r"\frac{w_{1}L_{1}^{2}}{8} + 3K_{1}\theta_{B}"),
        (THREE_SPANS, r"D = (3K_{1} + 4K_{2})(4K_{2} + 3K_{3}) - "),
        (STOREYS, r"\frac{Ph(9k + 2)}{2K(36k^{2} + 18k + 1)}"),
    ],
    ids=range(9),
)
def test_names_are_kept_to_the_answers(problem, part):
    assert is_printed(solved(problem, METHOD), part)


def test_the_results_stay_in_the_symbols_of_the_file():
    P, a, h, L, EI_1, EI_2 = sympy.symbols("P a h L EI_1 EI_2")
    b, k = L - a, EI_2 * h / (EI_1 * L)
    textbook = P * a * b / (2 * L) * (1 / (k + 2) - (b - a) / (L * (6 * k + 1)))
    assert sympy.cancel(solved(LOAD_AT_A, METHOD).results["M_AB"].exact - textbook) == 0


def test_a_named_ratio_closes_with_its_limits():
    text = solved(SWAYING, METHOD).render()
    assert r"If BC is rigid ($k \rightarrow \infty$), then $M_{AB} \rightarrow -\frac{Hh}{4}$".replace(
        " ", ""
    ) in text.replace(" ", "")


def test_an_overhang_has_no_part_in_a_limit_and_a_lone_rotation_needs_no_bracket():
    beam = THREE_SPANS.replace("EI_3", "EI_2").replace("A: pinned", "A: fixed").replace(", D: roller", "")
    text = solved(beam, METHOD).render()
    assert "If BC is rigid" in text and r"4K\theta_{B}" in text and r"(2\theta_{B})" not in text


def test_one_rigidity_with_two_lengths_names_their_ratio():
    frame = SWAYING.replace("EI_1", "EI").replace("EI_2", "EI").replace(", {member: BC, udl: w}", "")
    solution = solved(frame, METHOD)
    text = solution.render()
    assert r"k &= \frac{h}{L}" in text and r"\frac{Hh(3k + 1)}{2(6k + 1)}" in text and "kL" not in text
    assert_sound(solution)


def test_the_ties_of_a_gable_have_their_signs_in_front():
    gable = "joints: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}\nsupports: {A: pinned, E: pinned}\n"
    solution = solved(gable + "loads: [{joint: C, force: 10}]", METHOD)
    assert r"d_{y,C} &= \frac{4}{3}d_{x,B}" in solution.render()
    assert r"d_{y,C} &= -\frac{4}{3}d_{x,D}" in solution.render()
    assert_sound(solution)


def test_two_storeys_are_solved_with_their_working():
    solution = solved(STOREYS, METHOD)
    assert r"to eliminate $\psi_{1}$" in solution.render() and "Solved together" not in solution.render()
    assert_sound(solution)


def test_a_leg_at_an_angle_is_written_as_in_a_textbook():
    solution = solved(SLOPING.replace("L*cos(alpha)", "h/tan(alpha)").replace("L*sin(alpha)", "h"), "kinematics")
    text = solution.render().replace(" ", "")
    assert r"N_{AB}\cos\alpha" in text and r"L+\frac{h}{\tan\alpha}" in text and r"(3L\sin\alpha+2h\cos\alpha)" in text
    assert_sound(solution)


def test_the_sway_keeps_its_name_when_a_chord_rotation_is_the_unknown():
    kept = {
        name: result.value for step in solved(SWAYING, METHOD)._working.steps for name, result in step.values.items()
    }
    assert str(kept["Delta"] / kept["psi"]) == "h"


@pytest.mark.parametrize("name", ["portal-symmetric-pinned", "gable-symmetric"])
def test_half_of_a_symmetric_structure_gives_what_the_whole_does(name):
    text = EXAMPLES[name].read_text()
    half, whole = example(name, METHOD), solved(text + "\noptions: {modified: false}", METHOD)
    assert "only the left half" in half.render()
    assert "only the left half" not in whole.render()
    assert {k: r.exact for k, r in half.results.items()} == {k: r.exact for k, r in whole.results.items()}


@pytest.mark.parametrize("method", [METHOD, "kinematics"])
def test_other_displacements_are_printed_only_when_asked_for(method):
    unasked, asked = solved(NUMERICAL, method), solved(NUMERICAL + "find: [dx_C]", method)
    assert "Other displacements" not in titles(unasked)
    assert is_printed(asked, "d_{x,C} = ")
    assert not is_printed(asked, "d_{x,B} = ")
    assert values(unasked) == values(asked)


@pytest.mark.parametrize("method", [METHOD, "kinematics"])
def test_only_stops_at_what_is_asked_for(method):
    sway, moment = (solved(NUMERICAL + f"find: [{name}]\noptions: {{only: true}}", method) for name in ("dx_C", "M_AB"))
    assert "End moments" not in titles(sway)
    assert [line[:6] for line in printed_equations(moment) if "boxed" in line and line[0] == "M"][:1] == ["M_{AB}"]
    assert not any("boxed" in line for line in printed_equations(moment) if line.startswith("M_{BA}"))
    assert values(sway) == values(moment) == values(solved(NUMERICAL, method))


def test_the_unit_displacement_has_its_triangle_and_its_angles():
    found = labels(example("inclined-guided"), "displaced shapes")
    assert {"0.75", "1", "1.25", "θab", "θba", "θbc", "θcb"} <= set(found)


def test_a_settlement_is_marked_on_the_chords():
    beam = "joints: {A: 0, B: 6, C: 10}\nsupports: {A: fixed, B: {type: roller, settles: d}, C: roller}"
    assert {"d", "ψAB", "ψBC"} <= set(labels(solved(beam, METHOD), "The chords"))


BEAM = "joints: {A: 0, B: 4, C: 7, D: 10, E: 14}\n"
BAYS = """
joints: {A: [0, 0], B: [0, 4], C: [5, %s], D: [10, 4], E: [10, 0], F: [5, 0]}
members: [AB, BC, CD, DE, CF]
loads: [{member: [BC, CD], udl: 6}, {joint: B, moment: 5}, {joint: D, moment: -5}]
"""


@pytest.mark.parametrize(
    "problem",
    [
        BEAM + "supports: {A: fixed, B: roller, D: roller, E: fixed}\nhinges: [C]\nloads: [{joint: C, force: 9}]",
        BEAM + "supports: {A: pinned, B: roller, D: roller, E: roller}\nloads: [{joint: C, force: P}]",
        BEAM + "supports: {B: pinned, C: roller, D: roller}\nloads: [{joint: [A, E], force: 9}]",
        BEAM + "supports: {A: fixed, B: roller, C: {type: roller, settles: d}, D: roller, E: fixed}",
        BEAM + "supports: {A: guided, B: roller, D: roller, E: guided}\nloads: [{member: [BC, CD], udl: 3}]",
        BAYS % 4 + "supports: {A: pinned, E: pinned, F: pinned}",
        BAYS % 6 + "supports: {A: fixed, E: fixed, F: {type: fixed, settles: d}}\nconvention: counterclockwise",
        BAYS % 6 + "supports: {A: fixed, E: fixed, F: pinned}\nhinges: [C]\noptions: {modified: true}",
    ],
    ids=range(8),
)
def test_symmetry_holds_with_hinges_overhangs_and_a_member_on_the_axis(problem):
    half, whole = solved(problem, METHOD), solved(problem, "kinematics")
    assert "only the left half" in half.render()
    assert_sound(half)
    assert {k: r.exact for k, r in half.results.items()} == {k: r.exact for k, r in whole.results.items()}


def test_a_rigidity_that_is_a_multiple_in_symbols_needs_no_new_name_beside_lengths_in_numbers():
    solution = solved(NUMERICAL + "members: {AB: {}, BC: {EI: k*EI}, CD: {}}", METHOD)
    assert_sound(solution)
    assert "multiples of" not in solution.render()
