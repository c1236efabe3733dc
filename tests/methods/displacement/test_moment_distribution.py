import json
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy

import tutor
from tutor.methods.displacement.moment_distribution import factors, table
from tutor.teaching.key_values import key_values

from support import EXAMPLES, assert_sound, example, random_structures, refusal, solved, values
from support.iteration import assert_near_exact, tables, with_options

NAME = "moment-distribution"


def rows_of(solution, index=0):
    return [[cell.strip("$") for cell in row] for row in tables(solution, "Total")[index]["rows"]]


def test_one_joint_is_balanced_exactly_at_once():
    solution = solved(
        "joints: {A: 0, B: 4, C: 12}\nsupports: {A: fixed, B: roller, C: fixed}\nloads: [{member: AB, udl: 18}]", NAME
    )
    assert rows_of(solution) == [
        ["DF", "0", "0.6667", "0.3333", "0"],
        ["FEM", "-24.00", "24.00", "", ""],
        ["Balance", "", "-16.00", "-8.00", ""],
        ["Carry over", "-8.00", "", "", "-4.00"],
        ["Total", "-32.00", "8.00", "-8.00", "-4.00"],
    ]
    assert "The end moments are exact" in solution.render()


def test_settlement_has_a_row_of_its_own():
    labels = [row[0] for row in rows_of(example("settlement-with-loads", NAME))]
    assert labels[1:3] == ["FEM, loads", "FEM, supports"]


@pytest.mark.parametrize("release", ["together", "in-turn"])
@pytest.mark.parametrize("name", ["three-span-kips", "two-storey-sway", "gable-frame", "distribution-in-symbols"])
def test_printed_columns_add_up_to_their_totals(name, release):
    found = tables(with_options(name, NAME, release=release), "Total")
    assert found
    for own in found:
        rows = [[Decimal(cell.strip("$") or 0) for cell in row[1:]] for row in own["rows"] if row[0] != "DF"]
        assert [sum(column[:-1]) for column in zip(*rows)] == rows[-1]


def test_a_pinned_end_is_released_once_unless_that_is_switched_off():
    modified, plain = (with_options("three-span-kips", NAME, modified=flag) for flag in (True, False))
    stiffness = [str(key_values(s._working)["K_CD"].result.value) for s in (modified, plain)]
    assert stiffness == ["EI/4", "EI/3"]
    assert [sum(row[-1] != "" for row in rows_of(s)) > 4 for s in (modified, plain)] == [False, True]
    for solution in (modified, plain):
        assert values(solution)["M_CB"] == pytest.approx(-238.38, abs=0.25)


def test_a_guided_end_needs_no_sway_case_unless_it_is_unmodified():
    name = "distribution-one-joint-at-a-time"
    assert str(key_values(example(name)._working)["K_EF"].result.value) == "EI/3"
    assert "Case 1" not in example(name).render()
    assert "Case 1" in (plain := with_options(name, NAME, modified=False)).render()
    assert values(plain)["M_FE"] == pytest.approx(values(example(name))["M_FE"], abs=0.1)


def test_the_holding_force_and_the_correction_factor():
    kept = key_values(example("portal-unequal-legs", NAME)._working)
    found = {name: float(kept[name].result.value.at({})) for name in ("DF_BA", "M0_BA", "R", "c")}
    assert found == pytest.approx({"DF_BA": 0.25, "M0_BA": 10.14, "R": -37.30, "c": 0.716}, rel=2e-3)


@pytest.mark.parametrize("release", ["together", "in-turn"])
def test_stopping_short_is_said_with_its_error(release):
    solution = with_options("two-storey-sway", NAME, cycles=1, release=release)
    assert "stopped after 1 cycle, as asked, short of the tolerance" in solution.render()
    assert abs(values(solution)["M_AB"] - 15.79) > 0.05
    assert_sound(solution)
    assert "short of" not in with_options("two-storey-sway", NAME, cycles=30, release=release).render()


def test_a_tighter_tolerance_takes_more_cycles_and_decimals():
    solution = with_options("portal-unequal-legs", NAME, tolerance="1e-8")
    assert values(solution)["M_AB"] == pytest.approx(-45380 / 1773, abs=1e-6)


def test_rounding_keeps_a_symmetric_frame_symmetric():
    got = values(solved("frame: {bays: [5, 7, 5], storeys: [3, 3], udl: 11}", NAME))
    assert (got["M_A1-A0"], got["M_B2-C2"]) == (-got["M_D1-D0"], -got["M_C2-B2"])


def test_each_group_of_symbols_has_its_own_table():
    solution = example("symbolic-two-span", NAME)
    w, P, L = sympy.symbols("w P L")
    assert "as multiples of $wL^{2}$" in solution.render()
    assert "as multiples of $PL$" in solution.render()
    moment = sympy.expand(solution.results["M_BA"].exact)
    assert [float(moment.coeff(unit)) for unit in (w * L**2, P * L)] == pytest.approx([1 / 16, 3 / 32], rel=1e-3)


def test_a_load_at_a_symbolic_place_needs_only_two_tables():
    solution = example("symbolic-propped", NAME)
    assert len(tables(solution, "Total")) == 2
    assert values(solution, L=4, a=1)["M_AB"] == pytest.approx(-21 / 32, rel=1e-3)


def test_symbolic_stiffness_ratios_are_refused_unless_they_are_given():
    text = EXAMPLES["symbolic-portal"].read_text()
    assert "slope-deflection" in refusal(text, NAME).remedy
    assert_near_exact(text + "given: {h: 4, L: 6, k: 2}", NAME)


def test_displacements_are_found_when_they_are_asked_for():
    for name, wanted in (
        ("two-storey-sway", ["dx_C", "theta_B"]),
        ("distribution-one-joint-at-a-time", ["dy_F", "dy_A"]),
    ):
        text = EXAMPLES[name].read_text() + f"find: {json.dumps(wanted)}"
        got, exact = (values(solved(text, method)) for method in (NAME, "slope-deflection"))
        assert [got[key] for key in wanted] == pytest.approx([exact[key] for key in wanted], rel=1e-2)


@pytest.mark.parametrize(
    ("rules", "wrong"), [(table.CARRY_OVER, {"fixed": Fraction(2, 5)}), (factors.STIFFNESS, {"pinned": 4})]
)
def test_a_wrong_rule_fails_the_checks(monkeypatch, rules, wrong):
    for key, value in wrong.items():
        monkeypatch.setitem(rules, key, value)
    with pytest.raises(tutor.CheckError, match="stiffness analysis"):
        example("three-span-kips", NAME)


@pytest.mark.parametrize("make", [random_structures.beam, random_structures.building, random_structures.frame])
def test_random_structures_agree_with_slope_deflection(make):
    for seed, data in random_structures.stable(make, 5):
        options = {"modified": seed % 3 > 0, "release": "in-turn" if seed % 2 else "together"}
        solution = assert_near_exact(data | {"options": options}, NAME)
        if seed == 1:
            assert_sound(solution, drawn=False)
