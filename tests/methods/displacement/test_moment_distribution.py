import json
from decimal import Decimal
from fractions import Fraction

import pytest

import tutor
from tutor.methods.displacement.moment_distribution import factors, table
from tutor.teaching.key_values import key_values

from support import EXAMPLES, assert_sound, example, random_structures, solved, values
from support.iteration import assert_near_exact, exact_results, tables, with_options
from support.soundness import printed_equations

NAME = "moment-distribution"


def rows_of(solution, index=0):
    return [[cell.strip("$") for cell in row] for row in tables(solution, "DF")[index]["rows"]]


def test_one_joint_is_balanced_exactly_at_once():
    solution = solved(
        "joints: {A: 0, B: 4, C: 12}\nsupports: {A: fixed, B: roller, C: fixed}\nloads: [{member: AB, udl: 18}]", NAME
    )
    assert rows_of(solution) == [
        ["K/EI", "", "1", "0.5", ""],
        ["DF", "0", "0.6667", "0.3333", "0"],
        ["FEM (kN m)", "-24.00", "24.00", "", ""],
        ["Balance", "", "-16.00", "-8.00", ""],
        ["Carry over", "-8.00", "", "", "-4.00"],
        ["Total", "-32.00", "8.00", "-8.00", "-4.00"],
    ]
    assert "one balance is exact" in solution.render()


def test_settlement_has_a_row_of_its_own():
    labels = [row[0] for row in rows_of(example("settlement-with-loads", NAME))]
    assert labels[2:5] == ["FEM, loads", "FEM, supports", "Total FEM"]


@pytest.mark.parametrize("release", ["together", "in-turn"])
@pytest.mark.parametrize("name", ["three-span-kips", "two-storey-sway", "gable-frame", "distribution-in-symbols"])
def test_printed_columns_add_up_to_their_totals(name, release):
    found = tables(with_options(name, NAME, release=release), "DF")
    assert found
    for own in found:
        rows = [
            [Decimal(cell.strip("$") or 0) for cell in row[1:]] for row in own["rows"] if row[0] not in ("DF", "$K/EI$")
        ]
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
    assert "An arbitrary sway" not in example(name).render()
    assert "An arbitrary sway" in (plain := with_options(name, NAME, modified=False)).render()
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
    beam = """joints: {A: 0, B: L, C: 2L, D: 3L}
supports: {A: fixed, B: roller, C: roller, D: fixed}
loads: [{member: AB, udl: w}, {member: CD, force: P, at: L/2}]"""
    solution = assert_near_exact(beam, NAME)
    assert [len(tables(solution, rf"FEM ($\times {unit}$)")) for unit in ("wL^{2}", "PL")] == [1, 1]


def test_a_load_at_a_symbolic_place_is_exact():
    assert_sound(exact_results(EXAMPLES["symbolic-propped"].read_text(), NAME))


THREE_SPANS = """joints: {A: 0, B: L, C: 2L, D: 3L}
supports: {A: pinned, B: roller, C: roller, D: roller}
loads: [{member: [AB, BC, CD], udl: w}]"""
PORTAL = """joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {EI: EI_1}, BC: {EI: EI_2}, CD: {EI: EI_1}}
supports: {A: fixed, D: fixed}
loads: [{member: BC, udl: w}, {joint: B, force: P, direction: right}]"""


def test_symmetry_ends_a_table_in_symbols_with_one_balance():
    solution = exact_results(THREE_SPANS, NAME)
    assert rows_of(solution)[-1] == ["Total", "0", r"\frac{wL^{2}}{10}", r"-\frac{wL^{2}}{10}"]
    assert key_values(solution._working)["DF_BA"].result.value.at({}) == Fraction(3, 7)
    assert_sound(solution)


def test_a_portal_in_symbols_sways_by_antisymmetry():
    solution = exact_results(PORTAL, NAME)
    assert "By symmetry" in solution.render() and "By antisymmetry" in solution.render()
    assert_sound(solution)


def test_symmetry_is_not_claimed_for_a_load_on_one_side():
    solution = assert_near_exact(THREE_SPANS.replace("[AB, BC, CD]", "AB"), NAME)
    assert "symmetry" not in solution.render()


@pytest.mark.parametrize("release", ["together", "in-turn"])
@pytest.mark.parametrize("bays", [[5], [5, 4], [5, 4, 6]])
def test_no_table_is_cut_between_a_balance_and_its_carry_over(bays, release):
    frame = {"bays": bays, "storeys": [4, 3], "udl": 20, "lateral": [10, 5]}
    solution = solved({"frame": frame, "options": {"release": release}}, NAME)
    across, on_side = tables(solution, "DF"), tables(solution, "A1-B1")
    assert len(across) == (3 if len(bays) == 1 else 0)
    assert all("C.O." not in table["head"][:2] for table in on_side)
    assert bool(on_side) or len(bays) == 1


def test_the_prop_is_drawn_where_there_is_room_for_it():
    frame = """joints: {A: [0, 0], B: [3, 4], C: [9, 4], D: [9, -1], E: [11, 4]}
members: [AB, BC, CD, CE]
supports: {A: fixed, D: pinned}
loads: [{joint: B, force: 30, direction: right}, {joint: E, force: 20}]"""
    solution = assert_near_exact(frame, NAME)
    assert values(solution)["N_CE"] == 0
    assert "with a force $R$ at E" in solution.render(detail="brief")
    assert "The prop, with its force" in solution.render(detail="brief")
    assert_sound(solution)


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


@pytest.mark.parametrize(("height", "span"), [("h", "L"), (3, 7)])
def test_a_sway_with_one_free_joint_is_exact(height, span):
    knee = {
        "joints": {"A": [0, 0], "B": [0, height], "C": [span, height]},
        "members": ["AB", "BC"],
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"joint": "B", "force": 10, "direction": "right"}, {"member": "BC", "udl": 4}],
    }
    assert_sound(exact_results(knee, NAME))


def test_the_moments_after_a_sway_are_those_of_the_last_table():
    solution = example("two-storey-sway", NAME)
    (last,) = (own for own in tables(solution, "CB") if own["head"][-1] == "$M$ (kN m)")
    assert {f"M_{row[0]}": float(row[-1].strip("$")) for row in last["rows"]}.items() <= values(solution).items()


def test_the_work_of_the_loads_is_added_up_once():
    frame = """joints: {A: [0, 0], B: [0, 4], C: [8, 7], D: [8, 0]}
members: {AB: {}, BC: {}, CD: {release: {D: axial}}}
supports: {A: fixed, D: fixed}
loads: [{member: BC, varying: [2, 12], direction: perpendicular}]"""
    solution = assert_near_exact(frame, NAME)
    assert max(map(len, printed_equations(solution))) < 400
    assert_sound(solution)


TWO_BY_TWO = "frame: {bays: [6, 4], storeys: [4, 3], lateral: [30, 15], udl: 20, beams: {EI: 2EI}}"


def test_every_row_of_a_table_on_its_side_adds_up_within_that_table():
    text = solved(TWO_BY_TWO, NAME).render()
    sideways = [block for block in text.split("\n\n") if "| C.O. |" in block]
    assert sum("Subtotal" in block for block in sideways) == 4
    for block in sideways:
        rows = [line.split("|")[3:-1] for line in block.splitlines()[3:]]
        assert len(rows) == 20
        for row in rows:
            *entries, summed = (float(cell.strip(" $") or 0) for cell in row)
            assert sum(entries) == pytest.approx(summed, abs=1e-9)


def test_a_building_has_its_column_shears_in_tables_and_its_equal_sway_moments_on_one_line():
    solution = solved(TWO_BY_TWO, NAME)
    text = solution.render()
    assert text.count("| End $ij$ | A1-A0 | B1-B0 | C1-C0 | A1-A2 | B1-B2 | C1-C2 |") == 3
    assert text.count(r"\frac{6EI}{4}") == 1
    assert "For the first sway, cut" in text
    assert_sound(solution)
