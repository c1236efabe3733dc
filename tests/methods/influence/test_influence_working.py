"""The route that the working of an influence line takes, what it leaves out, and its answers by cases."""

import json
import re

import pytest
import sympy

from tutor.figures.drawing import Label
from tutor.notation.numerals import Style
from tutor.solution.blocks import Figure

from support import assert_sound, example, solved, values

SPAN = "joints: {A: 0, B: 20}\nsupports: {A: pinned, B: roller}\n"
SYMBOLIC = "joints: {A: 0, B: L}\nsupports: {A: pinned, B: roller}\n"
PROPPED = "joints: {A: 0, B: L}\nsupports: {A: fixed, B: roller}\n"
FIVE_WHEELS = """
joints: {A: 0, B: 15}
supports: {A: pinned, B: roller}
influence: {of: moment}
moving: {loads: [120, 160, 400, 260, 240], gaps: [2.5, 2.5, 2.5, 2.5]}
"""


def titles(solution):
    return [step["title"] for step in json.loads(solution.render("json"))["steps"]][1:]


def labels(solution, caption):
    """Those of the figure whose caption has this key."""
    blocks = (block for step in solution._working.steps for block in step.blocks)
    (figure,) = (block for block in blocks if isinstance(block, Figure) and block.caption.key == caption)
    shapes = (shape for drawing in figure.draw(Style()) for shape in drawing.shapes)
    return ["".join(run.text for run in shape.runs) for shape in shapes if isinstance(shape, Label)]


def cases(solution):
    """Each boxed answer with its condition."""
    return re.findall(
        r"\\boxed\{(.*)\} && \\text\{if \} (.*?)(?: \\text\{;.*| \\\\)?$", solution.render(), re.MULTILINE
    )


def test_a_propped_cantilever_is_worked_by_muller_breslau():
    solution = solved(PROPPED + "influence: {of: reaction, at: B}")
    for detail in ("full", "brief", "answers"):
        assert r"\boxed{\frac{x^{2}(3L - x)}{2L^{3}}}" in solution.render(detail=detail)
    assert r"\frac{\delta_{xB}}{\delta_{BB}}" in solution.render() and "three-moment" not in solution.render()
    assert_sound(solution)


@pytest.mark.parametrize("influence", ["reaction, at: A", "reaction, at: C", "shear, at: 4", "moment, at: A"])
@pytest.mark.parametrize("way", [1, -1])
def test_a_stepped_propped_cantilever_with_an_overhang(influence, way):
    joints = {name: 5 + way * (x - 5) for name, x in {"A": 0, "B": 3, "C": 8, "D": 10}.items()}
    members = "members: {AB: {EI: 2EI}, BC: {EI: EI}, CD: {EI: EI}}\nsupports: {A: fixed, C: roller}"
    solution = solved(f"joints: {joints}\n{members}\ninfluence: {{of: {influence}}}")
    assert titles(solution)[0].startswith("Müller-Breslau")
    assert_sound(solution)


def test_the_beam_is_drawn_cut_with_the_load_on_each_side():
    drawn = labels(example("influence-rolling-shear"), "influence-statics.cut")
    assert [drawn.count(label) for label in ("1", "VK", "MK", "RA", "RB")] == [2, 2, 2, 1, 1]


def test_the_equations_and_the_ordinates_are_printed_once():
    text = example("influence-rolling-shear").render()
    assert text.count(r"5 \le x \le 20") == text.count("| $-0.25$ |") == text.count(r"\boxed{75") == 1
    assert r"\boxed{75" in example("influence-rolling-shear").render(detail="answers")


def test_only_the_reactions_that_the_line_needs_are_found():
    text = example("influence-overhang-reaction").render()
    assert "7.5R_{B}" in text and "R_{A}" not in text


def test_the_absolute_maximum_is_found_once_by_the_resultant():
    solution = solved(FIVE_WHEELS)
    assert titles(solution) == ["Absolute maximum moment", "Answers"]
    assert values(solution)["max"] == pytest.approx(1180 * (15 - 850 / 1180) ** 2 / 60 - 1000)
    assert {"W", "e", "z", "7.5 m"} <= set(labels(solution, "influence-absolute.figure"))
    assert_sound(solution)


def test_uniform_dead_load_goes_into_the_rule_of_the_resultant():
    beam = "joints: {A: 0, B: 12}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, udl: 6}]\n"
    solution = solved(beam + "influence: {of: moment}\nmoving: {loads: [40, 60], gaps: [3]}")
    assert values(solution)["x_max"] == pytest.approx(3 + 117 / 34) and r"\frac{We}{2W + wL}" in solution.render()
    assert_sound(solution)


def test_the_sagging_moment_of_a_continuous_beam_is_worked_once():
    text = example("influence-envelope").render()
    assert "M_{K}" not in text and text.count(r"\frac{x(10^{2} - x^{2})}{10}") == 1


def test_the_equivalent_uniform_load_is_printed_only_if_it_is_asked_for():
    problem = SPAN + "influence: {of: shear, at: 5}\nmoving: {loads: [100]}\n"
    plain, asked = solved(problem), solved(problem + "find: [eudl]")
    assert values(plain)["eudl"] == pytest.approx(40 / 3) and "quivalent" not in plain.render()
    assert r"\frac{75}{5.625}" in asked.render()
    assert_sound(asked)


@pytest.mark.parametrize(
    ("influence", "name", "printed", "left_out"),
    [
        ("shear, at: 5", "min", "V_{\\text{min}}", "V_{\\text{max}}"),
        ("shear, at: 5", "y(12)", "0.4", "Maximum"),
        ("shear", "max", "V_{\\text{max}}", "R_{B}"),
    ],
)
def test_only_stops_at_what_is_asked_for(influence, name, printed, left_out):
    problem = SPAN + f"influence: {{of: {influence}}}\nmoving: {{loads: [60, 40], gaps: [3]}}\nfind: ['{name}']\n"
    whole, short = solved(problem), solved(problem + "options: {only: true}")
    assert left_out in whole.render() and left_out not in short.render() and printed in short.render()
    assert values(short) == values(whole)
    assert_sound(short)


@pytest.mark.parametrize("name", ["influence-train", "influence-three-spans", "influence-curved-chord"])
def test_a_brief_solution_keeps_the_arithmetic_and_drops_the_prose(name):
    full, brief = (example(name).render(detail=detail) for detail in ("full", "brief"))
    assert "is multiplied by" in full and "is multiplied by" not in brief and "Check" not in brief
    assert brief.count("**Figure") == full.count("**Figure") and brief.count(r"\times") >= 4


def test_a_uniform_load_shorter_or_longer_than_the_span():
    solution = example("influence-symbolic")
    assert "Let $b = L - a$" in solution.render()
    assert cases(solution) == [(r"\frac{wabc(2L - c)}{2L^{2}}", r"c \le L"), (r"\frac{wab}{2}", r"L \le c")]


def test_two_equal_wheels_give_way_to_one_at_the_textbook_spacing():
    solution = solved(SYMBOLIC + "influence: {of: moment}\nmoving: {loads: [P, P], gaps: [d]}")
    assert cases(solution) == [(r"\frac{P(2L - d)^{2}}{8L}", r"d \le 0.5858L"), (r"\frac{PL}{4}", r"0.5858L \le d")]


def test_an_assumption_settles_the_case():
    solution = solved(SYMBOLIC + "influence: {of: moment}\nmoving: {loads: [P, P], gaps: [d]}\nassume: [2d < L]")
    assert cases(solution) == [] and "provided" not in solution.render()


def test_unequal_wheels_go_by_their_resultant_and_its_offset():
    solution = solved(SYMBOLIC + "influence: {of: moment}\nmoving: {loads: [P, Q], gaps: [d]}")
    text = solution.render()
    assert "W &= P + Q" in text and r"\boxed{\frac{W(L - e)^{2}}{4L}}" in text and "provided that" in text
    assert_sound(solution)


def test_a_peak_that_is_the_root_of_a_quadratic_in_symbols():
    beam = "joints: {A: 0, B: a, C: a+b}\nsupports: {A: pinned, B: roller, C: roller}\n"
    problem = beam + "influence: {of: reaction, at: B}\nmoving: {loads: [P]}\n"
    solution = solved(problem + "assume: [b < a]")
    in_numbers = values(solved(problem + "given: {a: 8, b: 3, P: 10}"))["max"]
    assert values(solution, a=8, b=3, P=10)["max"] == pytest.approx(in_numbers)
    assert solution.results["max"].exact.has(sympy.sqrt(3)) and len(cases(solved(problem))) == 2
    assert_sound(solution)


def test_a_sloping_bar_in_symbols_goes_by_its_length():
    solution = solved(
        """
        joints: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [2a, h], F: [a, h]}
        bars: [AB, BC, CD, AF, FE, ED, FB, BE, EC]
        supports: {A: pinned, D: roller}
        influence: {of: axial, member: BE, deck: [A, B, C, D]}
        moving: {udl: w}
        """
    )
    assert r"\boxed{\frac{was}{4h}}" in solution.render() and solution.render().count(r"\sqrt") == 1
    assert_sound(solution)


def test_a_long_train_takes_its_equal_wheels_together():
    solution = solved(SPAN + f"influence: {{of: moment, at: 10}}\nmoving: {{loads: {[50] * 9}, gaps: {[2] * 8}}}")
    assert "50(1 + 2 + 3 + 4 + 5 + 4 + 3 + 2 + 1)" in solution.render() and solution.render().count("| wheel") == 4
    assert_sound(solution)


def test_a_brief_solution_says_which_reaction_gives_the_shear():
    assert "-R_{B}" in example("influence-rolling-shear").render(detail="brief")


TWO_SPANS = "joints: {A: 0, B: 10, C: 18}\nsupports: {A: pinned, B: roller, C: roller}\n"
OVERHUNG = "joints: {A: 0, B: 3, C: 13, D: 15}\nsupports: {B: pinned, C: roller}\n"


def test_the_next_worst_section_is_worked_after_the_worst():
    solution = solved(OVERHUNG + "influence: {of: moment}\nmoving: {loads: [60, 100], gaps: [1]}")
    assert titles(solution)[:3] == [
        "Absolute maximum hogging moment",
        "Absolute maximum sagging moment",
        "Other sections",
    ]
    assert r"60 \times (-1) + 100 \times (-2) = -260" in solution.render(detail="brief")
    assert_sound(solution)


def test_a_short_load_on_a_continuous_beam_needs_no_sextic():
    solution = solved(TWO_SPANS + "influence: {of: moment}\nmoving: {udl: 20, length: 4}")
    text = solution.render()
    assert "x^{6}" not in text and "x = 2.364" in text and r"\boxed{124.3" in text
    assert "x_{1}^{2} + 4x_{1} - 28" in text and r"-\frac{T_{B}}{36}" in text
    assert_sound(solution)


def test_an_area_is_worked_out_once():
    loads = "loads: [{member: AB, udl: 5}, {member: BC, udl: 5}]\n"
    solution = solved(TWO_SPANS + loads + "influence: {of: moment, at: B}\nmoving: {udl: 12}")
    assert solution.render().count(r"\frac{10}{6}") == 1
    assert_sound(solution)


def test_ordinates_that_are_not_printed_do_not_turn_fractions_into_decimals():
    text = solved(PROPPED + "influence: {of: shear, at: L/2}\nmoving: {loads: [P]}").render()
    assert r"\boxed{\frac{11P}{16}}" in text and "0.333" not in text


def test_a_position_with_two_wheels_on_corners_is_tried_once():
    text = solved(OVERHUNG + "influence: {of: shear, at: B}\nmoving: {loads: [40, 80], gaps: [3]}").render()
    assert ("wheel 1 at A" in text) != ("wheel 2 just right of B" in text)


def test_a_section_in_symbols_has_ordinates_at_the_corners_only():
    text = solved(PROPPED + "influence: {of: moment, at: a}").render()
    assert "| $x$ | $0$ | $a$ | $L$ |" in text and "The slope falls by 1 at K" in text
