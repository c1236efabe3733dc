import json
from dataclasses import replace

import pytest
import sympy

import tutor
from tutor import methods
from tutor.api import Solution
from tutor.figures.canvas import Canvas
from tutor.figures.drawing import THIN, Label
from tutor.mechanics import fixed_end
from tutor.methods.displacement.slope_deflection import members
from tutor.notation.inline import Run
from tutor.notation.terms import Value
from tutor.solution.blocks import Equations

from support import EXAMPLES, assert_sound, example, random_structures, refusal, solved, values
from support.soundness import printed_equations

METHOD = "slope-deflection"
w, L, P, a, EI, d = sympy.symbols("w L P a EI d")


def titles(solution):
    return [step["title"] for step in json.loads(solution.render("json"))["steps"]]


def span(supports, *loads, **more):
    return {"joints": {"A": 0, "B": "L"}, "supports": supports, "loads": [{"member": "AB", **x} for x in loads], **more}


FIXED, PROPPED = {"A": "fixed", "B": "fixed"}, {"A": "fixed", "B": "roller"}


@pytest.mark.parametrize(
    ("problem", "wanted"),
    [
        (span(PROPPED, {"udl": "w"}), {"M_AB": -w * L**2 / 8, "Ry_B": 3 * w * L / 8, "Mmax_AB": 9 * w * L**2 / 128}),
        (span(PROPPED, {"force": "P", "at": "L/2"}), {"M_AB": -3 * P * L / 16, "Ry_B": 5 * P / 16}),
        (span(FIXED, {"varying": [0, "w"]}), {"M_AB": -w * L**2 / 30, "M_BA": w * L**2 / 20, "Ry_B": 7 * w * L / 20}),
        (span({"A": "fixed", "B": "guided"}, {"udl": "w"}), {"M_AB": -w * L**2 / 3, "dy_B": -w * L**4 / (24 * EI)}),
        (span({"A": "fixed", "B": {"type": "fixed", "settles": "d"}}), {"M_BA": -6 * EI * d / L**2}),
        (span({"A": {"type": "fixed", "turns": "a"}, "B": "fixed"}), {"M_AB": 4 * EI * a / L, "M_BA": 2 * EI * a / L}),
        (span({"A": "fixed"}, {"udl": "w"}, find=["dy_B"]), {"dy_B": -w * L**4 / (8 * EI)}),
        (span({"A": "pinned", "B": "roller"}, {"udl": "w"}), {"theta_A": w * L**3 / (24 * EI), "xmax_AB": L / 2}),
        (span(FIXED, {"force": "P", "at": "a", "direction": "right"}), {"N_AB": P * (L - a) / L, "N_BA": -P * a / L}),
    ],
)
@pytest.mark.parametrize("modified", [False, True])
def test_textbook_formulas(problem, wanted, modified):
    solution = solved(problem | {"options": {"modified": modified}}, METHOD)
    assert {
        name: sympy.cancel(solution.results[name].exact - value) for name, value in wanted.items()
    } == dict.fromkeys(wanted, 0)
    assert_sound(solution)


def test_the_steps_come_in_the_order_that_is_taught():
    assert titles(example("portal-unequal-legs"))[1:7] == [
        "Unknowns",
        "Fixed-end moments",
        "Slope-deflection equations",
        "Equilibrium",
        "Solving (7) to (9)",
        "End moments",
    ]


@pytest.mark.parametrize(
    "line",
    [
        r"\psi_{AB} = \frac{\Delta}{6}",
        r"M_{BC}^{F} = -\frac{wL^{2}}{12} = -\frac{20 \times 4^{2}}{12} = -26.67\ \text{kN m}",
        r"2.667\,EI\theta_{B} + EI\theta_{C} - 0.1667\,EI\Delta = 26.67",
        r"\theta_{B} = \boxed{\frac{18.65}{EI}}",
    ],
)
def test_key_lines_of_the_working(line):
    assert line.replace(" ", "") in [e.replace(" ", "") for e in printed_equations(example("portal-unequal-legs"))]


def test_symmetry_rules_out_sway_and_says_so():
    solution = example("portal-symmetric-pinned")
    assert "That rules out sway" in solution.render()
    assert "Delta" not in solution.render()


def test_a_hinge_has_a_rotation_on_each_side():
    results = values(example("beam-internal-hinge"))
    assert "theta_B" not in results
    assert results["theta_BA"] != pytest.approx(results["theta_BC"])


def test_given_values_go_in_after_the_result_in_symbols():
    solution = example("given-values")
    text = solution.render()
    assert text.index(r"\frac{wL^{2}}{8}") < text.index("Putting in the values")
    assert values(solution)["M_AB"] == -54
    assert values(example("given-values", given={"L": 4}))["M_AB"] == -24


def test_the_convention_changes_the_signs_of_moments_and_rotations_only():
    one, other = (values(example("gable-frame", convention=c)) for c in ("clockwise", "counterclockwise"))
    assert other == pytest.approx({k: -v if k.startswith(("M_", "Rm_", "theta_")) else v for k, v in one.items()})


RANDOM = [
    pytest.param(data, id=f"{make.__name__}-{seed}")
    for make in (random_structures.beam, random_structures.building, random_structures.frame)
    for seed, data in random_structures.stable(make, 8)
]


@pytest.mark.parametrize("data", RANDOM)
def test_random_structures_are_sound_and_the_kinematics_approach_agrees(data):
    modified = len(data["loads"]) % 2 == 0
    own, other = (solved(data | {"options": {"modified": modified}}, m) for m in (METHOD, "kinematics"))
    assert_sound(own)
    assert_sound(other, drawn=modified)
    assert values(own) == pytest.approx(values(other), abs=1e-9)


def test_each_corrupted_line_is_caught():
    working = methods.solve(tutor.load(EXAMPLES["portal-unequal-legs"])._model)
    tried = 0
    for step in working.steps:
        for place, block in enumerate(step.blocks):
            for index, line in enumerate(block.lines if isinstance(block, Equations) else ()):
                if line.general or len(line.sides) < 3:
                    continue
                wrong = replace(
                    line, sides=(*line.sides[:-1], line.sides[-1] + Value(working.results["M_AB"].value) / 1000)
                )
                step.blocks[place] = Equations((*block.lines[:index], wrong, *block.lines[index + 1 :]))
                with pytest.raises(tutor.CheckError):
                    Solution(replace(working, checks=[]))
                step.blocks[place], tried = block, tried + 1
    assert tried > 30


def test_a_wrong_fixed_end_moment_is_caught_by_the_stiffness_analysis(monkeypatch):
    eighth = fixed_end.Case("uniform", "w", *[lambda w, L, *_: w * L**2 / 8] * 2)
    monkeypatch.setitem(fixed_end.CASES, "uniform", eighth)
    with pytest.raises(tutor.CheckError, match="stiffness analysis"):
        example("portal-unequal-legs")


def test_a_wrong_slope_deflection_equation_is_caught(monkeypatch):
    right = members.bending
    monkeypatch.setattr(members, "bending", lambda EI, L, near, far, chord: right(EI, L, near, None, chord))
    with pytest.raises(tutor.CheckError, match="stiffness analysis"):
        example("two-storey-sway")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("joints: {A: 0, B: 5}\nsupports: {A: roller, B: roller}", "can move horizontally"),
        ("joints: {A: 0, B: 3, C: 6}\nsupports: {A: pinned, C: pinned}\nhinges: [B]", "joint B can move vertically"),
        ("joints: {A: [0, 0], B: [3, 4]}\nsupports: {A: pinned}", "joint B can move diagonally"),
        ("joints: {A: [0, 0], B: [0, 4]}\nsupports: {A: {type: fixed, settles: 0.01}, B: fixed}", "without stretching"),
    ],
)
def test_what_cannot_stand_is_refused(text, words):
    error = refusal(text, METHOD)
    assert words in error.cause
    assert error.line == 2


def test_a_truss_is_sent_to_a_method_that_takes_it():
    assert "statics" in refusal(EXAMPLES["truss-determinate"].read_text(), METHOD).remedy


BOX = """
joints: {A: [0, 0], B: [0, 3], C: [3, 3], D: [3, 0]}
members: [AB, BC, CD, DA]
supports: {A: pinned, D: roller}
loads: [{member: [AB, BC, CD, DA], udl: 8, direction: perpendicular}]
"""


def test_a_roller_mirrors_a_pin_to_which_it_is_tied():
    solution = solved(BOX, METHOD)
    assert "That rules out sway" in solution.render()
    assert values(solution)["M_BA"] == pytest.approx(8 * 3**2 / 12)


def test_a_roller_that_can_slide_does_not_mirror_a_pin():
    assert "symmetric" not in solved(BOX.replace(", DA]", "]"), METHOD).render()


def test_loads_that_cancel_leave_no_moment():
    beam = """
    joints: {A: 0, B: 6, C: 12}
    supports: {A: fixed, B: roller, C: roller}
    loads: [{member: AB, udl: w}, {member: AB, udl: q, direction: up}]
    given: {w: 10.1, q: 10.1}
    """
    assert values(solved(beam, METHOD))["M_AB"] == 0


def test_no_label_is_dropped_from_a_crowded_figure():
    canvas = Canvas()
    canvas.circle(0j, 30, THIN)
    canvas.label([Run("A", True, 0)], 0j, 1j)
    drawing = canvas.finish()
    assert drawing.omitted == 0
    assert sum(isinstance(shape, Label) for shape in drawing.shapes) == 1


def test_the_bending_moment_is_not_called_by_the_name_of_an_applied_couple():
    beam = """
    joints: {A: 0, B: 4}
    supports: {A: fixed, B: roller}
    loads: [{member: AB, udl: 10}, {joint: B, moment: M}]
    """
    solution = solved(beam, METHOD)
    assert r"M_{x} &= \left(20 - \frac{M}{4}\right)x" in solved(beam.replace("fixed", "pinned"), "statics").render()
    assert_sound(solution, drawn=False)


def test_a_given_value_may_make_a_sloping_member_level():
    frame = """
    joints: {A: [0, 4], B: [2, h], C: [2, 0]}
    supports: {A: fixed, C: fixed}
    loads: [{joint: B, moment: 12}]
    given: {h: 4}
    """
    assert values(solved(frame, METHOD))["M_BA"] == pytest.approx(8)


def test_given_values_go_in_first_where_the_symbols_would_swell():
    frame = "frame: {bays: [L, b], storeys: [h, a], lateral: [10, 5]}\ngiven: {L: 6, b: 4, h: 4, a: 3}"
    solution = solved(frame, METHOD)
    assert "the given values go in now" in solution.render()
    assert values(solution) == values(solved("frame: {bays: [6, 4], storeys: [4, 3], lateral: [10, 5]}", METHOD))


def test_given_values_that_make_the_legs_parallel():
    text = "joints: {A: [0, 0], B: [2, 4], C: [6, 4], D: [%s, 0]}\nsupports: {A: fixed, D: fixed}\n"
    text += "loads: [{joint: B, force: 10, direction: right}]\n"
    solution = solved(text % "a", given={"a": 4})
    assert_sound(solution)
    assert values(solution) == pytest.approx(values(solved(text % 4)))
