import json

import pytest
from click.testing import CliRunner

import tutor
from tutor.cli import main
from tutor.teaching.checking import Checker, read_answers

from support import EXAMPLES, solved, values

UNKNOWN = "No known slip"


def verdicts(name, answers, method=None):
    problem = tutor.load(EXAMPLES[name]) if name in EXAMPLES else tutor.loads(name)
    return Checker(problem, method).check(read_answers(answers))


def diagnoses(name, answers, method=None):
    return {written: verdict.diagnosis for written, verdict in verdicts(name, answers, method).items()}


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("portal-unequal-legs", "M_AB: -25.6"),
        ("portal-unequal-legs", "M_A-B: -25600 N m"),
        ("portal-unequal-legs", "M_AB = −45380/1773"),
        ("portal-unequal-legs", "theta_B: 18.65/EI"),
        ("portal-unequal-legs", "θ_B: 18.65/(E*I)"),
        ("portal-unequal-legs", "Delta: 190.9/EI"),
        ("portal-unequal-legs", "FEM_BC: -20*4^2/12"),
        ("portal-unequal-legs", "dy_B: 0"),
        ("portal-symmetric-pinned", "M_AB: 0.02"),
        ("symbolic-two-span", "M_BA: (2wL + 3P)L/32"),
        ("symbolic-two-span", "M_BA: 0.0625wL^2 + 0.094PL"),
        ("symbolic-propped", r"Ry_B: '\frac{Pa^2}{2L^3}(3L - a)'"),
        ("given-values", "M_AB: -wL^2/8"),
        ("given-values", "M_AB: -54 kNm"),
        ("settlement-unloaded", "dy_B: -5 mm"),
        ("beam-with-overhang", "dy_D: (-9.708*3 - 5*3^3/3)/EI"),
        ("collapse-fixed-udl", r"w_c: '\frac{16M_p}{L^2}'"),
        ("section-circle", "S: 1.70"),
        ("portal-unequal-legs", "EIθ_B = 18.65"),
        ("portal-unequal-legs", "$M_{AB}$ ≈ - 25.6"),
        ("portal-unequal-legs", "R_y,A: 19.45"),
        ("portal-unequal-legs", "V_A: 19.45"),
        ("portal-unequal-legs", "FEM_AB: 0"),
        ("portal-unequal-legs", "DF_BA: 25%"),
        ("portal-unequal-legs", "DF_AB: 0"),
        ("portal-unequal-legs", "Ds: 3"),
        ("influence-overhang-moment", "y(3): 1.5"),
        ("influence-overhang-moment", "y(2.50): 1.25"),
        ("influence-overhang-moment", "y(5−): 2.5"),
        ("collapse-portal", "M_p: 116.7"),
    ],
)
def test_equivalent_forms_are_right(name, answer):
    assert list(diagnoses(name, answer).values()) == [""]


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("portal-unequal-legs", "M_AB: -25.3"),
        ("portal-unequal-legs", "M_AB: 0"),
        ("portal-symmetric-pinned", "M_AB: 1"),
        ("symbolic-two-span", "M_BA: 6wL/16 + 3PL/32"),
        ("symbolic-two-span", "M_BA: wL^2/16"),
        ("portal-unequal-legs", "Ds: 3.02"),
    ],
)
def test_near_misses_are_wrong(name, answer):
    assert not any(verdict.correct for verdict in verdicts(name, answer).values())


def answers_to(problem, names=("M_AB", "M_BA", "M_CB"), **settings):
    found = values(solved(problem, "slope-deflection", **settings))
    return "\n".join(f"{name}: {found[name]:.4g}" for name in names)


def altered(name, old, new):
    text = EXAMPLES[name].read_text()
    assert old in text
    return text.replace(old, new)


BEAM = """joints: {A: 0, B: 5, C: 11}
supports: {A: fixed, B: roller, C: fixed}
loads: [{member: AB, force: 30, at: 1}, {member: BC, udl: 8}]"""


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
@pytest.mark.parametrize(
    ("name", "slipped", "words"),
    [
        (
            "portal-unequal-legs",
            altered("portal-unequal-legs", "title", "convention: ccw\ntitle"),
            "convention throughout",
        ),
        (BEAM, BEAM.replace("at: 1", "at: 4"), "a and b are swapped"),
        (BEAM, BEAM.replace("udl: 8", "udl: 12"), "wL^2/8"),
        (
            "portal-unequal-legs",
            altered("portal-unequal-legs", "D: fixed", "D: fixed, C: {holds: [x]}"),
            "sway is ignored",
        ),
        ("portal-unequal-legs", altered("portal-unequal-legs", "2EI", "EI"), "EI ratio is ignored"),
        ("two-span-hinged-end", altered("two-span-hinged-end", "C: roller", "C: fixed"), "taken as fixed"),
        ("settlement-with-loads", altered("settlement-with-loads", "5 mm", "5"), "mm and m"),
    ],
)
def test_a_slip_is_recognised_from_the_final_answers(name, slipped, words, method):
    found = diagnoses(name, answers_to(slipped, ("M_AB", "M_BA", "M_BC")), method)
    assert found["M_BA"]
    assert all(words in diagnosis for diagnosis in found.values() if diagnosis), found


@pytest.mark.parametrize(
    ("name", "method", "answer", "words"),
    [
        ("two-span-fixed-ends", None, "Ry_C: 11.526", "added where it should be subtracted"),
        ("beam-with-overhang", None, "theta_C: 9.704/EI", "a minus was dropped"),
        ("three-span-kips", "moment-distribution", "M_CB: -221.12", "allowed for twice"),
        ("portal-loaded-column", "moment-distribution", "M_AB: 17.04", UNKNOWN),
        ("portal-unequal-legs", None, "M_AB: -26.06", "rounded"),
        ("two-storey-sway", None, "M_AB: 10.75", UNKNOWN),
        ("building-set-back", None, "V_AE: 8.75", "digits are swapped"),
        ("section-t", None, "I: 31855237", "a digit too many"),
        ("section-circle", None, "S: 16/pi", "has been dropped"),
    ],
)
def test_slips_that_have_been_seen_in_print(name, method, answer, words):
    assert words in next(iter(diagnoses(name, answer, method).values()))


@pytest.mark.parametrize(
    ("name", "answer", "words"),
    [
        (BEAM, "FEM_AB: -4.8", "a and b are swapped"),
        (BEAM, "FEM_BC: -36", "wL^2/8"),
        ("symbolic-two-span", "FEM_AB: -wL^2/8", "wL^2/8"),
        ("portal-unequal-legs", "theta_B: 18.65", "Divide by EI"),
        ("settlement-unloaded", "dy_B: -5", "mm and m"),
        ("symbolic-two-span", "M_BA: qL^2/16", "no symbol q"),
        ("section-t", "y_p: 33.70", "centroid is taken for the plastic axis"),
        ("section-triangle", "Z_p: 8bh^2/81", "centroid is taken for the plastic axis"),
        ("section-t", "y_c: 86.3", "from the bottom"),
        ("section-t", "Z: 94530", "nearer fibre"),
        ("portal-unequal-legs", "K_BA: I/6", "relative stiffness"),
        ("collapse-propped-udl", "w_c: 12Mp/L^2", "at midspan"),
        ("collapse-portal", "Mp: 105", "only an upper bound"),
    ],
)
def test_a_slip_in_one_value(name, answer, words):
    assert words in next(iter(diagnoses(name, answer).values()))


def test_later_answers_are_traced_to_the_first_wrong_step():
    slipped = answers_to(BEAM.replace("udl: 8", "udl: 9.1"), ("M_BA", "M_CB"))
    found = verdicts(BEAM, f"{slipped}\nFEM_AB: -19.2\nFEM_BC: -27.3\nFEM_CB: 27.3")
    assert [name for name, verdict in found.items() if not verdict.correct] == ["FEM_BC", "FEM_CB", "M_BA", "M_CB"]
    assert found["FEM_BC"].diagnosis.endswith("Look at step 2 (Fixed-end moments).")
    assert "follows from your wrong FEM_BC and FEM_CB" in found["M_BA"].diagnosis


def test_a_floor_that_is_not_worked_has_no_zero_made_up_for_it():
    assert not verdicts("building-live-load", "FEM_A1-B1: 0\nDF_A1-B1: 0")["FEM_A1-B1"].correct


def test_a_wrong_flexibility_is_carried_into_the_redundant():
    beam = "joints: {A: 0, B: 6}\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, udl: 10}]\nmethod: force"
    found = verdicts(beam, "delta_11: 90/EI\nX_1: 18")
    assert "follows from your wrong delta_11" in found["X_1"].diagnosis


def test_a_wrong_sway_factor_is_carried_into_the_moments():
    found = diagnoses("portal-loaded-column", "c: 0.129\nM_AB: 17.04", "moment-distribution")
    assert "follows from your wrong c" in found["M_AB"]


@pytest.mark.parametrize(
    ("name", "method", "value", "title"),
    [
        ("given-values", None, "M_AB", "End moments"),
        ("force-propped-cantilever", None, "xmax_AB", "Diagrams"),
        ("building-single-bay", "portal", "V_A1-A0", "Column shears"),
        ("building-gravity", "substitute-frame", "M_A1-B1", "the distribution"),
    ],
)
def test_a_value_is_traced_to_the_step_that_finds_it(name, method, value, title):
    assert title in diagnoses(name, f"{value}: 1234.5", method)[value]


def test_a_slip_is_not_blamed_if_it_would_have_spoilt_a_right_answer():
    slipped = answers_to(BEAM.replace("udl: 8", "udl: 12"), ("M_CB",))
    assert UNKNOWN in diagnoses(BEAM, f"FEM_BC: -24\n{slipped}")["M_CB"]


def test_arbitrary_wrong_values_are_seldom_given_a_cause():
    checker = Checker(tutor.load(EXAMPLES["portal-unequal-legs"]), None)
    guesses = [f"M_AB: {-25.595 * (1.11 + 0.0137 * n):.4g}" for n in range(60)]
    assert sum(UNKNOWN not in checker.check(read_answers(guess))["M_AB"].diagnosis for guess in guesses) <= 2


@pytest.fixture
def check(tmp_path):
    def run(answers, *flags):
        (tmp_path / "answers.yaml").write_text(answers)
        words = ["check", str(EXAMPLES["portal-unequal-legs"]), str(tmp_path / "answers.yaml"), *flags]
        return CliRunner().invoke(main, words, catch_exceptions=False)

    return run


def test_the_command_exits_with_1_and_keeps_right_values_back(check):
    done = check("M_AB: -31.4\nFEM_BC: -26.67")
    assert done.exit_code == 1
    assert "1 of 2 right. The first wrong answer is M_AB, in step 6 (End moments)." in done.stdout
    assert "25.6" not in done.stdout + check("M_AB: -31.4", "--format", "json").stdout
    assert "25.60 kN m" in check("M_AB: -31.4", "--reveal").stdout


def test_the_json_and_the_tolerance(check):
    assert json.loads(check("M_AB: -26.5", "--format", "json").stdout)["answers"]["M_AB"]["correct"] is False
    assert check("M_AB: -26.5", "--tolerance", "5%").exit_code == 0


def test_names_are_listed_by_step(check):
    assert "Step 2 (Fixed-end moments)\n    FEM_BC, FEM_CB" in check("", "--names").stdout


@pytest.mark.parametrize(
    ("answers", "words"),
    [
        (
            "M_BA: 1\nteta_B: 2",
            "line 2: 'teta_B' is not the name of a value in this problem\n  Did you mean 'theta_B'?",
        ),
        ("M_AB: -25,6", "line 1: cannot read M_AB"),
        ("N_AB: 19.45 kN (C)", "where a sign is wanted"),
        ("M_AB: 4 kN", "is measured in kN m"),
        ("M_AB:", "no answers"),
    ],
)
def test_answers_that_cannot_be_read_are_refused(check, answers, words):
    done = check(answers)
    assert done.exit_code == 2
    assert "answers.yaml" in done.stderr
    assert words in done.stderr


def test_the_other_convention_is_not_blamed_beside_a_right_sign():
    found = diagnoses("portal-unequal-legs", "FEM_BC: 26.67\nM_AB: 25.6\nM_CB: 62.82")
    assert "sign is wrong" in found["FEM_BC"] and "throughout" not in found["FEM_BC"] + found["M_AB"]
