"""The steps that follow the end moments in every method: what they print, and what they leave out."""

import json
import re

import pytest

import tutor
from tutor.teaching.checking import Checker, read_answers
from tutor.teaching.key_values import key_values

from support import assert_sound, example, random_structures, refusal, solved, values
from support.soundness import printed_equations

PORTAL = """
joints: {A: [0, 0], B: [0, 6], C: [4, 6], D: [4, 2]}
supports: {A: fixed, D: fixed}
loads: [{member: BC, udl: 20}, {joint: B, force: 40, direction: right}]
"""
TWO_SPANS = """
joints: {A: 0, B: L, C: 2L}
supports: {A: pinned, B: roller, C: roller}
loads: [{member: AB, udl: w}, {member: BC, force: P, at: L/2}]
"""
OVERHANG = """
joints: {A: 0, B: L, C: L + a}
supports: {A: pinned, B: roller}
loads: [{member: AB, udl: w}, {joint: C, force: %s}]
"""
IN_SYMBOLS = """
joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_1}}
supports: {A: pinned, D: pinned}
let: {k: EI_2*h/(EI_1*L)}
loads: [{member: BC, udl: w}, {joint: B, force: H, direction: right}]
"""


def titles(solution):
    return [step["title"] for step in json.loads(solution.render("json"))["steps"]]


def section(solution, title, detail="full"):
    return re.search(rf"## (\d+\. )?{title}\n(.*?)(\n## |\Z)", solution.render(detail=detail), re.S)[2]


def test_reactions_have_the_textbooks_names():
    assert {"H_{A}", "V_{A}", "M_{A}"} <= set(re.findall(r"\w_\{A\}", section(solved(PORTAL), "Reactions")))
    assert set(re.findall(r"\w_\{A\}", section(solved(TWO_SPANS), "Reactions"))) == {"R_{A}"}


def test_a_reaction_gives_way_to_a_symbol_of_the_same_name():
    solution = solved(PORTAL.replace("force: 40", "force: H_A"))
    assert "R_{x,A} &=" in section(solution, "Reactions")
    assert_sound(solution)


@pytest.mark.parametrize("name", ["Rx_A", "H_A", "H_{A}", "R_x,A", "R_{x,A}"])
def test_a_reaction_is_checked_under_any_of_its_names(name):
    checker, right = Checker(tutor.loads(PORTAL), None), values(solved(PORTAL))["Rx_A"]
    for value in (right, -right):
        (verdict,) = checker.check(read_answers(f"'{name}': {value:.3f}")).values()
        assert verdict.correct == (value == right)


def test_a_negative_reaction_is_said_again_as_a_size_with_its_direction():
    solution = solved(PORTAL)
    size = f"{-values(solution)['Rx_A']:.4g}"
    assert rf"\text{{that is, }} {size}\ \text{{kN}} \text{{ to the left}}" in section(solution, "Reactions")
    assert rf"{size}\ \text{{kN}}\ \leftarrow" in section(solution, "Answers")


def test_the_shears_of_many_members_are_one_table():
    shears = section(example("three-span-kips", "slope-deflection"), "End shears")
    assert len(re.findall(r"^\| [A-D]{2} \|", shears, re.M)) == 6 and "aligned" not in shears


def test_many_reactions_are_one_table_and_are_not_repeated():
    solution = solved("frame: {bays: [5, 4], storeys: [4], udl: 12, lateral: [20]}", "slope-deflection")
    assert len(re.findall(r"^\| [A-C]0 \|.*uparrow", solution.render(), re.M)) == 3
    assert "Reactions" in section(solution, "Answers", "answers")
    assert_sound(solution)


def test_a_brief_solution_does_not_repeat_what_it_has_boxed():
    assert "Answers" not in solved(PORTAL).render(detail="brief")


def test_peaks_in_long_symbols_are_one_table_with_their_conditions():
    solution = solved(TWO_SPANS.replace("force: P, at: L/2", "udl: q"))
    rows = re.findall(r"^\| (AB|BC) \|.*V_\{\1\}\^\{2\}.*\| (.*) \|$", section(solution, "Diagrams"), re.M)
    assert rows == [("AB", r"$q \lt 7w$"), ("BC", r"$w \lt 7q$")]
    assert_sound(solution)


def test_the_answers_are_what_is_asked_for_and_the_rest_is_kept_for_a_key():
    solution = solved(PORTAL + "find: [M_AB]")
    assert "M_{AB}" in section(solution, "Answers") and "Reactions" not in section(solution, "Answers")
    assert all(word in section(solution, "Answers", "answers") for word in ("Reactions", "Displacements"))


def test_long_formulas_are_used_by_name_and_listed_once_at_the_end():
    solution = solved(IN_SYMBOLS)
    assert r"V_{AB} &= V_{BA} = -\frac{M_{BA}}{h} = " in solution.render()
    assert "M_{BA} &= -M_{BC} = " in section(solution, "Answers") and "End forces" not in solution.render()
    assert "Answers" not in solution.render(detail="brief")
    key = solution.render(detail="answers")
    assert "End forces" in key and key.count("M_{BA}") == 0
    assert_sound(solution)


def test_every_reaction_that_fits_a_line_is_boxed():
    text = section(
        solved("""
joints: {A: 0, B: L_1, C: L_1 + L_2, D: L_1 + L_2 + c}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_2}}
supports: {A: fixed, B: roller, C: roller}
loads: [{member: AB, udl: w}, {joint: D, force: P}]
"""),
        "Reactions",
    )
    assert r"-V_{BA} + V_{BC}" in text and text.count("boxed") == 3


def test_the_reactions_of_a_gable_frame_are_drawn():
    gable = "joints: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}\nsupports: {A: pinned, E: pinned}\n"
    assert "Loads and reactions" in solved(gable + "loads: [{joint: C, force: 10}]").render()


def test_a_mirrored_rotation_is_checked_in_the_step_that_finds_its_image():
    solution = solved(PORTAL.replace("[4, 2]", "[4, 0]").replace(", {joint: B, force: 40, direction: right}", ""))
    keys = key_values(solution._working)
    assert keys["theta_C"].number == keys["theta_B"].number
    assert keys["theta_C"].result.value == -keys["theta_B"].result.value != 0


@pytest.mark.parametrize(
    ("method", "asked", "last"),
    [
        ("kinematics", "M_AB", None),
        ("kani", "V_BC", "End shears"),
        ("moment-distribution", "N_CD", "Axial forces"),
        ("slope-deflection", "Mmax_BC", "Diagrams"),
    ],
)
def test_only_stops_at_what_is_asked_for(method, asked, last):
    whole, short = (solved(f"{PORTAL}find: [{asked}]\n{more}", method) for more in ("", "options: {only: true}"))
    later = ["End shears", "Axial forces", "Reactions", "Diagrams", "Checks"]
    assert [title for title in titles(short) if title in later] == (later[: later.index(last) + 1] if last else [])
    assert values(short) == values(whole) and len(short.checks) == len(whole.checks)
    assert_sound(short)


def test_only_puts_the_given_values_into_what_is_asked_for():
    given = "given: {h: 4, L: 6, EI_1: 1000, EI_2: 3000, w: 10, H: 5}\nfind: [M_BA]\noptions: {only: true}"
    lines = section(solved(IN_SYMBOLS + given), "Putting in the values")
    assert r"k &= \frac{4 \times 3000}{1000 \times 6} = 2" in lines
    assert re.findall(r"^(\S+) &=", lines, re.M) == ["k", "M_{BA}"]
    assert r"\frac{10 \times 6^{2}}{4(2 \times 2 + 3)} - \frac{5 \times 4}{2} = 2.857" in lines


@pytest.mark.parametrize(("load", "condition"), [("P", r"2Pa \lt wL^{2}"), ("100P", r"200Pa \lt wL^{2}")])
def test_a_peak_is_given_with_its_condition_whether_or_not_it_is_drawn(load, condition):
    solution = solved(OVERHANG % load, "statics")
    assert f"only if ${condition}$" in solution.render()
    assert any(line.startswith(r"M_{\text{max},AB}") for line in printed_equations(solution))
    assert "Mmax_AB" not in solution.results
    assert_sound(solution)


@pytest.mark.parametrize("load", [1, 20, 300])
def test_a_conditional_peak_that_is_asked_for_is_right_in_every_case(load):
    asked = TWO_SPANS + "find: [Mmax_AB, xmax_AB, xmax_BA, Mmax_BC]"
    general, symbols = solved(asked), {"L": 4, "w": 3, "P": load}
    particular = values(solved(asked, given=symbols))
    for name in ("Mmax_AB", "xmax_AB", "xmax_BA", "Mmax_BC"):
        assert values(general, **symbols)[name] == pytest.approx(particular[name])
    assert r"3P \lt 14wL" in section(general, "Answers")
    assert_sound(general)


def test_the_place_of_a_greatest_moment_that_jumps_about_is_refused():
    assert "depends on the values" in refusal(TWO_SPANS + "find: [xmax_BC]").cause


def test_a_root_with_no_middle_term_is_a_plain_square_root():
    beam = "joints: {A: 0, B: 5}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, varying: [0, 12]}]"
    assert r"\sqrt{\frac{10}{1.2}}" in solved(beam, "statics").render()


def test_a_coefficient_in_symbols_takes_x_into_its_numerator():
    beam = "joints: {A: 0, B: L}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, varying: [0, w]}]"
    assert r"\frac{wL}{6} - \frac{wx^{2}}{2L}" in solved(beam, "statics").render()


def test_a_brief_solution_checks_in_numbers():
    assert re.search(r"\\Sigma F_\{x\} &= -\d.*\+ 40 = 0", section(solved(PORTAL), "Checks", "brief"))


@pytest.mark.parametrize("make", [random_structures.beam, random_structures.frame])
def test_random_structures_are_sound_on_the_compression_side(make):
    for _, data in random_structures.stable(make, 4, start=700):
        assert_sound(solved(data | {"options": {"diagrams": "compression"}}, "slope-deflection"))
