"""The force method: textbook values, the choice of redundants, and agreement with the displacement methods."""

import json
from itertools import pairwise
from random import Random

import pytest
from sympy import Rational, symbols

import tutor
from tutor.methods.force.flexibility import standard_results
from tutor.teaching.checking import Checker, read_answers
from tutor.teaching.practice import Practice

from support import EXAMPLES, assert_sound, example, random_structures, random_trusses, refusal, solved, values
from support.results import assert_formula, assert_values
from support.soundness import printed_equations

FIXED = "joints: {A: 0, B: 6}\nsupports: {A: fixed, B: fixed}\n"


def with_options(name, **options):
    return EXAMPLES[name].read_text().partition("options:")[0] + f"options: {json.dumps(options)}"


def redundants(solution):
    """As they are introduced: X_1 = R_{B} gives R_{B}."""
    paragraph = next(line for line in solution.render().splitlines() if line.startswith("Take as"))
    return [part.partition("$")[0] for part in paragraph.split(" = ")[1:]]


def test_a_propped_cantilever_with_a_sinking_prop():
    solution = example("force-propped-cantilever")
    assert_values(solution, Ry_C=3 * 12 * 6 / 8 + 27 * 16 * 14 / (2 * 6**3) - 3 * 24000 * 0.01 / 6**3)
    assert "Support C moves" in solution.render()


def test_three_bars_in_symbols():
    W, a, EA = symbols("W a EA")
    solution = example("truss-three-bars")
    assert_formula(solution, "N_BD", W / (1 + 2 * Rational(4, 5) ** 3))
    assert_formula(solution, "dy_D", -125 * W / 253 * 4 * a / EA)


def test_a_heated_bar_between_two_pins():
    solution = solved("joints: {A: 0, B: L}\nbars: [AB]\nsupports: {A: pinned, B: pinned}\n"
                      "loads: [{member: AB, heat: T, alpha: alpha}]")  # fmt: skip
    EA, alpha, T = symbols("EA alpha T")
    assert_formula(solution, "N_AB", -EA * alpha * T)
    assert_sound(solution)


def test_a_stayed_cantilever_in_symbols():
    solution = solved(
        "joints: {A: [0, 0], B: [L, 0], C: [L, h]}\nmembers: [AB]\nbars: [BC]\nsupports: {A: fixed, C: pinned}\n"
        "loads: [{member: AB, udl: w}]"
    )
    w, L, h, EI, EA = symbols("w L h EI EA")
    assert_formula(solution, "N_BC", w * L**4 / (8 * EI) / (L**3 / (3 * EI) + h / EA))
    assert_sound(solution)


@pytest.mark.parametrize(
    ("name", "chosen"),
    [
        ("symbolic-propped", ["R_{B}"]),
        ("symbolic-two-span", ["R_{B}"]),
        ("two-span-fixed-ends", ["M_{A}", "M_{BC}", "M_{C}"]),
        ("force-least-work", ["H_{D}"]),
        ("portal-sway", ["H_{D}", "V_{D}", "M_{D}"]),
        ("force-closed-frame", ["N_{CB}", "V_{CB}", "M_{CB}"]),
        ("force-tied-gable", ["H_{E}", "N_{BD}"]),
        ("truss-lack-of-fit", ["N_{BD}"]),
        ("truss-three-bars", ["N_{BD}"]),
    ],
)
def test_the_redundants_are_the_usual_ones(name, chosen):
    assert redundants(example(name, "force")) == chosen


@pytest.mark.parametrize(
    "named", [["Rm_A", "Rm_D", "Rx_A"], ["M_BC", "M_CB", "M_AB"], ["V_BC", "N_B-C", "M_BC"], ["Ry_A"]]
)
def test_any_stable_choice_gives_the_same_answer(named):
    solution = solved(with_options("portal-sway", redundants=named), "force")
    assert values(solution) == pytest.approx(values(example("portal-sway", "force")))
    assert len(redundants(solution)) == 3
    assert_sound(solution)


@pytest.mark.parametrize(
    ("name", "named", "cause"),
    [
        ("truss-external-redundant", ["Ry_D"], "releasing Ry_D leaves a mechanism"),
        ("truss-lack-of-fit", ["N_AC", "N_DB"], "degree of indeterminacy is 1"),
        ("portal-sway", ["Rx_A", "Rx_D"], "releasing Rx_D as well as Rx_A leaves a mechanism"),
        ("truss-determinate", ["N_AB"], "leaves a mechanism"),
        ("truss-lack-of-fit", ["Rx_B"], "not a reaction"),
        ("truss-lack-of-fit", ["N_AC", "N_CA"], "named twice"),
        ("beam-internal-hinge", ["M_BA"], "moment release already"),
    ],
)
def test_a_bad_choice_is_refused(name, named, cause):
    error = refusal(with_options(name, redundants=named), "force")
    assert cause in error.cause and error.line


def test_the_axial_redundant_of_a_fixed_beam_is_dropped():
    solution = solved(FIXED + "loads: [{member: AB, udl: 10}]", "force")
    assert redundants(solution) == ["R_{B}", "M_{B}"]
    assert "No load acts along the beam, so $H_{B} = 0$" in solution.render()
    assert_values(solution, M_AB=-30, Rx_B=0)


def test_a_load_along_a_fixed_beam_is_shared_as_with_equal_axial_rigidity():
    solution = solved(FIXED + "loads: [{member: AB, force: 9, at: 2, direction: right}]", "force")
    assert_values(solution, N_AB=6, N_BA=-3)
    assert "very large $EA$" in solution.render()
    assert_sound(solution)


def test_two_redundants_that_together_strain_nothing():
    solution = solved(
        "joints: {A: [0, 0], B: [6, 8]}\nsupports: {A: fixed, B: pinned}\nloads: [{member: AB, force: 50, at: 5}]",
        "force",
    )
    assert_values(solution, N_AB=-20, N_BA=20, M_AB=-3 * 30 * 10 / 16)
    assert "only repeats the others" in solution.render()
    assert_sound(solution)


def test_with_no_redundant_it_is_statics():
    solution = example("truss-determinate", "force")
    assert values(solution) == values(example("truss-determinate", "statics"))
    assert "comes down to statics" in solution.render()


@pytest.mark.parametrize("name", ["truss-lack-of-fit", "settlement-with-loads", "force-tied-gable"])
def test_least_work_words_the_same_solution(name):
    solution = solved(with_options(name, least_work=True), "force")
    text = solution.render()
    assert "Method of least work" in text and r"\partial U" in text and "Compatibility" not in text
    assert values(solution) == values(example(name, "force"))
    assert_sound(solution)


def test_a_student_can_check_the_values_on_the_way():
    answers = {"P_AC": 30, "k1_AB": -0.8, "Ry0_B": 18, "Delta_1": 0.005168, "delta_11": 0.000288, "X_1": 17.94}
    verdicts = Checker(tutor.load(EXAMPLES["truss-lack-of-fit"]), None).check(read_answers(json.dumps(answers)))
    assert [name for name, verdict in verdicts.items() if not verdict.correct] == ["X_1"]


@pytest.mark.parametrize(
    ("make", "count"), [(random_structures.beam, 10), (random_structures.frame, 8), (random_structures.building, 3)]
)
def test_it_agrees_with_slope_deflection(make, count):
    for seed, data in random_structures.stable(make, count):
        wanted = values(solved(data, "slope-deflection"))
        moving = [name for name in wanted if name.startswith(("dx_", "dy_", "theta_"))]
        got = values(solved(data | {"find": Random(seed).sample(moving, 2)}, "force"))
        assert got == pytest.approx({name: wanted[name] for name in got}, abs=1e-9), seed


@pytest.mark.parametrize(
    ("make", "tries"), [(random_trusses.panelled, 10), (random_trusses.scattered, 30), (random_trusses.tied, 10)]
)
def test_it_agrees_with_the_stiffness_analysis_where_there_are_bars(make, tries):
    solutions = []
    for seed in range(tries):
        data = make(Random(seed))
        try:
            solutions.append(solved(data | {"find": ["dx_B"] * ("B" in data["joints"])}, "force"))
        except tutor.ProblemError as error:
            assert "unstable" in error.cause or "settlement" in error.cause, seed
    assert len(solutions) >= 5
    assert all(any("stiffness" in check.name and check.holds for check in s.checks) for s in solutions)
    assert_sound(solutions[1], drawn=False)


LOADS = [
    {"udl": 6},
    {"varying": [0, 9]},
    {"varying": [9, 0]},
    {"force": 12, "at": 1},
    {"force": 12, "at": 3},
    {"force": -12, "at": 5},
]


@pytest.mark.parametrize(
    ("joints", "supports", "named", "loads"),
    [
        ({"A": 0, "B": 6}, {"A": "fixed", "B": "fixed"}, [], [*LOADS, {"moment": 7, "at": 2}]),
        ({"A": 6, "B": 0}, {"A": "fixed", "B": "fixed"}, ["Ry_B", "Rm_B"], [*LOADS, {"moment": 7, "at": 2}]),
        ({"A": 0, "B": 6}, {"A": "fixed", "B": "fixed"}, ["Rm_A", "Rm_B"], LOADS),
        ({"A": 6, "B": 0, "C": 10}, {"B": "fixed", "A": "roller", "C": "fixed"}, ["M_AB", "Rm_B", "Rm_C"], LOADS),
        ({"A": 0, "B": 6, "C": 12}, {"A": "pinned", "B": "roller", "C": "roller"}, [], LOADS[3:]),
        ({"A": 0, "B": 6, "C": 9, "D": 14}, dict.fromkeys("ABCD", "pinned"), [], LOADS[3:]),
    ],
)
@pytest.mark.parametrize("convention", ["clockwise", "counterclockwise"])
def test_standard_results_give_what_the_integrals_do(joints, supports, named, loads, convention):
    """The line of standard results ends in the integrals' value, so a wrong formula makes it untrue."""
    along = sorted(joints, key=joints.get)
    members = ["AB" if {a, b} == {"A", "B"} else a + b for a, b in pairwise(along)]
    data = {"joints": joints, "members": members, "supports": supports, "options": {"redundants": named}}
    solution = solved(data | {"loads": [{"member": "AB"} | load for load in loads]}, "force", convention=convention)
    assert "standard results" in solution.render() and r"\int" not in solution.render()
    assert_sound(solution, drawn=False)


def test_a_wrong_standard_result_is_withheld(monkeypatch):
    look_up = standard_results.look_up
    monkeypatch.setattr(
        standard_results, "look_up", lambda *args: (e := look_up(*args))._replace(formula=e.formula * 2)
    )
    with pytest.raises(tutor.CheckError):
        example("symbolic-propped", "force")


def test_a_load_that_the_tables_lack_is_integrated():
    solution = solved(FIXED + "loads: [{member: AB, udl: 10, from: 1, to: 4}]", "force")
    assert r"\int" in solution.render() and "standard results" not in solution.render()
    assert_sound(solution)


def test_a_letter_of_the_tables_gives_way_to_the_problems_own():
    text = solved(
        "joints: {A: 0, B: L, C: 2L}\nsupports: {A: pinned, B: roller, C: roller}\nloads: [{member: [AB, BC], udl: w}]",
        "force",
    ).render()
    assert r"\frac{5wl^{4}}{384" in text and r"\frac{5wL}{4}" in text


def test_symmetry_saves_equations_of_compatibility():
    beam = solved(
        "joints: {A: 0, B: 5, C: 11, D: 16}\nsupports: {A: fixed, B: roller, C: roller, D: fixed}\n"
        "loads: [{member: [AB, CD], udl: 20}, {member: BC, force: 40, at: 3}]",
        "force",
    )
    assert "By symmetry $X_{4} = -X_{1}$ and $X_{3} = X_{2}$" in beam.render() and r"\Delta_{3}" not in beam.render()
    assert_sound(beam)


def test_a_portal_is_worked_in_the_ratio_of_its_stiffnesses():
    solution = solved(
        "joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nsupports: {A: fixed, D: fixed}\n"
        "members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_1}}\nloads: [{member: BC, udl: w}]",
        "force",
    )
    text = solution.render()
    assert r"\frac{wL^{2}}{12(k + 2)}" in text and r"By symmetry $X_{2} = \frac{wL}{2}$" in text
    assert max(map(len, printed_equations(solution))) < 400
    assert_sound(solution)


def test_a_redundant_truss_has_the_letters_and_the_table_of_the_notes():
    text = example("truss-external-redundant").render()
    assert "$R = H_{D}$" in text and "| $P$ | $k$ | $PkL$ | $k^{2}L$ | $N = P + kR$ |" in text


def test_only_stops_at_a_redundant_that_is_asked_for():
    problem = EXAMPLES["symbolic-propped"].read_text().partition("find:")[0] + "\nfind: [Ry_B]\noptions: {only: true}"
    steps = [step["title"] for step in json.loads(solved(problem, "force").render("json"))["steps"]]
    assert steps[-2:] == ["Compatibility", "Answers"]


def test_practice_asks_for_the_coefficients_and_keeps_the_final_forces_back():
    said, asked = [], []
    Practice(
        Checker(tutor.load(EXAMPLES["truss-lack-of-fit"]), None), lambda q: asked.append(q) or "?", said.append
    ).run()
    names = list(dict.fromkeys(question.split()[0] for question in asked))
    assert (
        names.index("Ds") < names.index("Delta_1") < names.index("delta_11") < names.index("N_BD") < names.index("N_AB")
    )
    assert not any("PkL" in text and "14.36" in text for text in said)


@pytest.mark.parametrize("named", [[], ["M_BC", "M_CD"]])
def test_formulas_that_would_swell_are_left_in_earlier_names(named):
    solution = solved(
        "joints: {A: 0, B: L_1, C: L_1 + L_2, D: L_1 + L_2 + L_3}\n"
        "supports: {A: pinned, B: roller, C: roller, D: roller}\n"
        "loads: [{member: AB, udl: w_1}, {member: BC, udl: w_2}, {member: CD, udl: w_3}]\n"
        f"options: {{redundants: {named}}}",
        "force",
    )
    assert max(map(len, printed_equations(solution))) < 400
    assert_sound(solution)


BRACED = (
    "joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3], E: [8, 3]}\nbars: [AB, BC, AD, DE, BD, CE, BE, CD]\n"
    "supports: {A: pinned, C: roller}\nloads: [{joint: B, force: 60}, {joint: E, force: 20, direction: right}]"
)


def test_practice_asks_for_every_final_bar_force_before_the_reactions():
    asked = []
    Practice(Checker(tutor.loads(BRACED), None), lambda q: asked.append(q.split()[0]) or "?", str).run()
    bars = {f"N_{bar}" for bar in ("AB", "BC", "AD", "DE", "BD", "CE", "BE")}
    assert bars <= set(asked[: asked.index("Rx_A")])


def test_an_internal_redundant_leaves_the_reactions_and_is_in_the_check():
    text = solved(BRACED).render()
    assert "leaves these reactions as they are" in text and "N_{CD}" in text.partition("Checks")[2]


def test_in_brief_a_unit_case_of_a_truss_is_left_to_the_table_of_the_bars():
    full, brief = (solved(BRACED).render(detail=detail) for detail in ("full", "brief"))
    assert "k_{DE}" in full and "k_{DE}" not in brief and "P_{DE}" in brief and "$PkL$" in brief
