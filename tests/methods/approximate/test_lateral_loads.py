"""The portal, cantilever and factor methods."""

from itertools import pairwise
from random import Random

import pytest
import sympy

import tutor
from tutor.figures.drawing import Label
from tutor.mechanics.equilibrium import unbalanced
from tutor.methods.approximate import cantilever, portal, statics
from tutor.methods.approximate import results as closing
from tutor.methods.approximate.building import recognise
from tutor.model.structure import End
from tutor.render.compose import compose
from tutor.render.templates import Templates
from tutor.teaching.checking import Checker
from tutor.teaching.hints import hints
from tutor.teaching.practice import Practice

from support import EXAMPLES, assert_sound, example, refusal, solved, values
from support.buildings import assert_in_equilibrium, building, kept, printed_tables
from support.calculator import key_in, sides
from support.soundness import printed_equations

METHODS = ("portal", "cantilever", "factor")
TWO_BAYS = "frame: {bays: [4, 6], storeys: [4, 3], lateral: [30, 12]}\n"
MISSING_COLUMN = """
joints: {A: [0, 0], B: [4, 0], C: [9, 0], D: [0, 3], E: [4, 3], F: [9, 3], G: [0, 6], H: [9, 6]}
members: [AD, BE, CF, DE, EF, DG, FH, GH]
supports: {A: fixed, B: fixed, C: fixed}
loads: [{joint: G, force: 10, direction: right}]
"""


def titles(solution):
    return [line.partition(". ")[2] for line in solution.render().splitlines() if line.startswith("## ")]


def test_the_portal_method_takes_its_steps_in_the_order_taught():
    solution = example("building-uneven-bays")
    assert titles(solution)[:5] == [
        *("Assumptions", "Column shears and moments", "Beam moments and shears", "Axial forces", "Reactions")
    ]
    assert kept(solution, "Q_2", "Q_1") == [120, 300]
    assert r"3 \times 6 = 18" in solution.render()
    assert "14 equations, and the second assumption gives the other 4" in solution.render()


def test_the_cantilever_method_keeps_the_centroid_and_the_storey_moments():
    solution = example("building-unequal-areas")
    assert kept(solution, "xc_1", "Ic_1", "Mo_2", "Mo_1") == pytest.approx([16 / 3, 268 / 3, 30, 180])
    assert "The column shears of storey 1 add up to the storey shear" in [check.name for check in solution.checks]


def test_a_set_back_storey_has_a_centroid_of_its_own():
    assert kept(example("building-set-back", "cantilever"), "xc_1", "xc_2", "xc_3") == [3.5, 1.5, 1.5]


def test_a_columns_cross_sectional_area_serves_as_its_relative_area():
    members = "{AD: {A: 3}, BE: {}, CF: {}, DE: {}, EF: {}, DG: {}, FH: {}, GH: {}}"
    solution = solved(MISSING_COLUMN.replace("[AD, BE, CF, DE, EF, DG, FH, GH]", members), "cantilever")
    assert kept(solution, "xc_1") == [2.6]
    assert "no stated area is given an area of 1" in solution.render()


def test_the_factor_method_keeps_its_factors_and_constants():
    solution = solved("frame: {bays: [6], storeys: [3], lateral: [20], beams: {EI: 2EI}}", "factor")
    names = "k_A0-A1", "k_A1-B1", "g_A1", "c_A1", "C_A0-A1", "C_A1-A0", "G_A1-B1", "A_1", "B_A1"
    assert kept(solution, *names) == pytest.approx([1 / 3, 1 / 3, 0.5, 0.5, 5 / 12, 1 / 3, 0.25, -40, 160 / 3])


def test_the_tables_of_moment_factors_can_be_keyed_in():
    tables = [rows for head, rows in printed_tables(example("building-uneven-bays", "factor")) if head[1] == "$k$"]
    assert [len(rows) for rows in tables] == [8, 6]
    for _, *cells in (row for rows in tables for row in rows):
        k, first, second, *factors = map(float, cells)
        assert [k * (first + second / 2), k * (second + first / 2)] == pytest.approx(factors, abs=1.001e-4)


@pytest.mark.parametrize("method", METHODS)
def test_a_brief_solution_keeps_the_arithmetic_and_the_free_bodies(method):
    solution = example("building-uneven-bays", method)
    full, brief = solution.render(), solution.render(detail="brief")
    working = full.partition("Answers")[0].splitlines()
    rows = [line for line in working if line.startswith("|")]
    assert [line for line in brief.splitlines() if line.startswith("|")] == rows
    assert len(rows) > 30
    assert "The frame taken apart" in brief
    assert "equations" not in brief


def test_each_sum_in_a_table_of_joints_comes_to_the_value_beside_it():
    tables = printed_tables(example("building-unequal-areas"))
    sums = [(row[i], row[i + 1]) for head, rows in tables for i, own in enumerate(head) if "= 0" in own for row in rows]
    assert len(sums) == 24
    for working, value in sums:
        assert key_in(sides(working)[0], None).value == pytest.approx(float(value), rel=1e-3, abs=0.011)


def test_the_columns_axial_forces_stand_in_a_grid_as_the_columns_do():
    head, rows = printed_tables(example("building-unequal-areas"))[1]
    assert head[2:] == ["Above A0", "Above B0", "Above C0", "Above D0"]
    assert rows[1] == ["1", "180", "10.75", "9.403", "-6.716", "-13.43"]


def test_a_row_that_serves_several_ends_gives_its_formula_as_a_hint_and_drift_can_still_be_checked():
    checker = Checker(tutor.load(EXAMPLES["building-two-bays"]), "portal")
    assert "Substitution: M_A1-A2 = (5 × 3)/2" in hints(checker.keys["M_A1-A2"], [], [], checker.working)
    assert {"drift", "drift_1", "drift_2"} <= checker.keys.keys()
    assert not any("drift" in key.name for key in Practice(checker, input, print).questions)


def test_the_table_of_axial_forces_stays_whole_when_its_sums_are_long():
    head, rows = printed_tables(example("building-uneven-bays", "factor"))[-4]
    assert (len(head), rows[4]) == (3, ["A1", "27.07 + 8.995 = 36.06", "-180 + 67.32 - 19.27 = -131.9"])


def test_the_answers_have_one_row_for_each_member():
    head, rows = printed_tables(example("building-uneven-bays"))[-1]
    assert (len(head), len(rows)) == (9, 8)
    assert rows[0] == ["A1-A2", "-35", "20", "10", "", "A2-B2", "35", "-10", "-100"]


def test_drift_is_printed_only_when_asked_for_and_is_called_an_estimate():
    text = EXAMPLES["building-uneven-bays"].read_text()
    unasked, asked = solved(text), solved(text + "find: [drift]")
    assert values(unasked)["drift"] == values(asked)["drift"] == pytest.approx(250.104, abs=1e-3)
    assert "rift" not in unasked.render()
    assert "an estimate from the columns between A0 and A2 alone" in asked.render()
    assert "an estimate from one line of columns" in asked.render(detail="answers")
    assert_sound(asked)


@pytest.mark.parametrize(
    ("method", "name", "last"),
    [
        ("portal", "M_B0-B1", ["Column shears and moments"]),
        ("portal", "V_B1-C1", ["Beam moments and shears"]),
        ("portal", "drift", ["Column shears and moments", "Drift"]),
        ("cantilever", "N_A0-A1", ["Axial forces in the columns"]),
        ("factor", "V_A1-A2", ["Column moments and shears"]),
        ("factor", "Ry_A0", ["Axial forces", "Reactions"]),
    ],
)
def test_only_stops_once_what_is_asked_for_is_known(method, name, last):
    solution = solved(f"{TWO_BAYS}find: [{name}]\noptions: {{only: true}}", method)
    assert titles(solution)[-len(last) - 1 :] == [*last, "Answers"]
    assert values(solution)[name] == values(solved(TWO_BAYS, method))[name]
    assert_sound(solution)


def test_the_cantilever_methods_figure_has_the_lever_arms():
    figures = compose(example("building-unequal-areas")._working, "brief", Templates()).figures
    shapes = (shape for drawing in figures[1].drawings for shape in drawing.shapes)
    labels = {"".join(run.text for run in shape.runs).split()[0] for shape in shapes if isinstance(shape, Label)}
    assert {"5.333", "2.333", "1.667", "6.667", "2", "5"} <= labels


def test_with_rigid_beams_the_factor_method_is_exact_even_on_mixed_feet():
    text = "frame: {bays: [4, 6], storeys: [4], lateral: [27], beams: {EI: 1e9EI}}\nsupports: {B0: pinned}"
    ours, exact = (values(solved(text, method)) for method in ("factor", "slope-deflection"))
    for name in ("V_A0-A1", "V_B0-B1", "M_A0-A1", "M_B0-B1", "M_B1-B0"):
        assert ours[name] == pytest.approx(exact[name], abs=1e-6)


@pytest.mark.parametrize("method", METHODS[:2])
@pytest.mark.parametrize("base", ["fixed", "pinned"])
def test_the_drift_is_that_of_a_frame_with_rigid_beams(method, base):
    text = f"frame: {{bays: [6], storeys: [4, 3, 3], lateral: [40, -10, 20], base: {base}, beams: {{EI: 1e9EI}}}}"
    solution, exact = solved(text, method), values(solved(text, "slope-deflection"))
    assert values(solution)["drift"] == pytest.approx(exact["dx_A3"])
    assert kept(solution, "drift_2") == pytest.approx([exact["dx_A2"] - exact["dx_A1"]])


def test_symbols_are_carried_through_and_given_values_follow():
    P, h, L, EI = sympy.symbols("P h L EI")
    results = example("building-symbolic").results
    assert [results[name].exact for name in ("M_B0-B1", "N_A0-A1", "drift")] == [
        *(-3 * P * h / 4, 5 * P * h / (4 * L), P * h**3 / (12 * EI))
    ]
    solution = example("building-symbolic", given={"P": 12, "h": 3, "L": 5, "EI": 9000})
    assert values(solution)["drift"] == pytest.approx(0.003)
    assert "Putting in the values" in titles(solution)
    assert_sound(solution)


def test_the_factor_method_works_given_values_at_once_if_its_factors_depend_on_them():
    solution = example("building-symbolic", "factor", given={"P": 20, "h": 3, "L": 5})
    assert "The working uses the given values" in solution.render()
    assert values(solution)["M_A0-A1"] == pytest.approx(-34.88721805)


def test_exact_fractions_stay_out_of_the_exploded_view_and_the_stiffness_analysis():
    solution = solved("frame: {bays: [5, 5], storeys: [3, 3], lateral: [40, 20]}\noptions: {exact: true}", "factor")
    assert "for which it gives $23.64" in solution.render()
    assert_sound(solution)


@pytest.mark.parametrize(
    ("method", "frame", "wanted"),
    [
        (
            "portal",
            "bays: [a, b], storeys: [h, k], lateral: [P, W]}\noptions: {shares: bay-width",
            r"\frac{Q_{1}a}{2B}",
        ),
        ("cantilever", "bays: [a, b], storeys: [h, k], lateral: [P, W]", r"\frac{M_{o,1}(2a + b)}{3I}"),
        ("factor", "bays: [L, L], storeys: [h, h], lateral: [2P, P]", r"\frac{Ph(r + 2)(5r + 3)}{9D_{2}}"),
    ],
)
def test_what_recurs_in_symbols_is_named_and_no_line_swells(method, frame, wanted):
    solution = solved(f"frame: {{{frame}}}", method)
    assert wanted in solution.render()
    cells = [cell for _, rows in printed_tables(solution) for row in rows for cell in row]
    assert max(map(len, cells + printed_equations(solution))) < 400
    assert_sound(solution)


def test_a_ratio_of_rigidities_closes_with_its_limit():
    text = "frame: {bays: [L], storeys: [h], lateral: [P], beams: {EI: EI_2}, columns: {EI: EI_1}}"
    shown = solved(text, "factor").render()
    assert shown.replace(" ", "").count(r"\rightarrow-\frac{Ph}{4}") == 2
    assert "next to no stiffness" not in shown


def test_factors_in_too_many_symbols_are_refused():
    error = refusal("frame: {bays: [a, b, c], storeys: [h, k], lateral: [P, P]}", "factor")
    assert "a, b, c, h, k" in error.cause
    assert "given" in error.remedy


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("extra", "cause"),
    [
        ("loads: [{member: A1-B1, udl: 5}]", "A1-B1 carries a load of its own"),
        ("loads: [{member: A0-A1, udl: 5, direction: right}]", "A0-A1 carries a load of its own"),
        ("loads: [{joint: B2, force: 5}]", "the load at B2 is not horizontal"),
        ("loads: [{joint: B2, moment: 5}]", "a couple acts at B2"),
        ("supports: {B0: {type: fixed, settles: 5 mm}}", "the support at B0 moves"),
        ("supports: {B0: roller}", "the support at B0 is neither fixed nor pinned"),
        ("supports: {C2: pinned}", "the support at C2 holds more than the foot of a column"),
        ("hinges: [B2]", "has a hinge at B2"),
    ],
)
def test_what_the_assumptions_do_not_cover_is_refused(method, extra, cause):
    error = refusal(TWO_BAYS + extra, method)
    assert cause in error.cause
    assert "slope-deflection" in error.remedy
    assert error.line


def test_each_method_refuses_only_the_frames_that_it_must():
    mixed = TWO_BAYS + "supports: {B0: pinned}"
    assert all("B0 is pinned and A0 is fixed" in refusal(mixed, method).cause for method in METHODS[:2])
    assert "the column under E stops there" in refusal(MISSING_COLUMN, "portal").cause
    for text, method in ((mixed, "factor"), (MISSING_COLUMN, "cantilever"), (MISSING_COLUMN, "factor")):
        assert_in_equilibrium(tutor.loads(text), solved(text, method))
    assert "differ in length" in refusal(MISSING_COLUMN.replace("C: [9, 0]", "C: [9, 1]"), "factor").cause
    assert "no floor has one" in refusal("frame: {bays: [4], storeys: [3]}", "portal").cause


@pytest.mark.parametrize(
    ("joints", "members", "reason"),
    [
        ("E: [7, 3]", "CE", "no column stands under E"),
        ("E: [4, 6]", "CE", "no beam meets the column at E"),
        ("E: [2, 5]", "BE, EC", "BE slopes"),
        ("E: [0, 6], F: [8, 6], G: [8, 0]", "BE, EF, FG", "do not all start at one floor"),
    ],
)
def test_a_structure_that_is_no_building_is_told_why(joints, members, reason):
    text = f"""
    joints: {{A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0], {joints}}}
    members: [AB, BC, CD, {members}]
    supports: {{A: fixed, D: fixed{", G: fixed" * ("G" in joints)}}}
    """
    assert reason in recognise(tutor.loads(text)._model.structure)


def test_a_wrong_share_of_the_storey_shear_fails_the_checks(monkeypatch):
    def equal_shares(forces, storey, shear):
        yield list(storey.columns), shear / len(storey.columns)

    monkeypatch.setattr(portal, "_interior_double", equal_shares)
    with pytest.raises(tutor.CheckError, match="Every joint is in equilibrium"):
        solved(TWO_BAYS, "portal")


def test_a_wrong_lever_arm_fails_the_storey_shear_check(monkeypatch):
    monkeypatch.setattr(cantilever, "hinge_depth", lambda frame, storey: frame.length(storey.columns[0]))
    with pytest.raises(tutor.CheckError, match="add up to the storey shear"):
        solved(TWO_BAYS, "cantilever")


def test_a_wrong_beam_shear_fails_the_check_on_members(monkeypatch):
    right = statics.end_shear
    monkeypatch.setattr(statics, "end_shear", lambda *arguments: right(*arguments) / 2)
    with pytest.raises(tutor.CheckError, match="Every member is in equilibrium"):
        solved(TWO_BAYS, "portal")


def test_the_test_of_equilibrium_names_what_is_out(monkeypatch):
    found = []
    monkeypatch.setattr(closing, "answers_step", lambda forces, *_: found.append(forces))
    solved(TWO_BAYS, "portal")
    (forces,) = found
    forces.response.axial[End("B1", "C1")] += 1
    assert unbalanced(forces.sheet.structure, forces.response, forces.sheet.scope.sample) == (["B1"], ["B1-C1"])


@pytest.mark.parametrize("seed", range(24))
def test_random_buildings_are_in_equilibrium_and_keep_to_the_assumptions(seed):
    method = METHODS[seed % 3]
    data = building(Random(seed), mixed_feet=method == "factor")
    problem, solution = tutor.from_dict(data), solved(data, method)
    assert_in_equilibrium(problem, solution)
    if seed < 9:
        assert_sound(solution)
    model, got = problem._model, values(solution)
    frame = recognise(model.structure)
    for storey in frame.storeys if method != "factor" else ():
        for end in (*storey.beams, *storey.columns):
            assert got[f"M_{end.label}"] == (0 if frame.is_pinned(end) else got[f"M_{end.other.label}"])
        xs = [data["joints"][joint][0] for joint in storey.joints]
        if method == "portal":
            bays = [b - a if data["options"]["shares"] == "bay-width" else 1 for a, b in pairwise(xs)]
            ratios = [got[f"V_{c.label}"] / (a + b) for c, (a, b) in zip(storey.columns, pairwise([0, *bays, 0]))]
        else:
            areas = [model.sample(model.areas[model.structure.member[column].start]) for column in storey.columns]
            stresses = [(x, got[f"N_{column.label}"] / area) for x, column, area in zip(xs, storey.columns, areas)]
            ratios = [(t - s) / (y - x) for (x, s), (y, t) in pairwise(stresses)]
        assert ratios == pytest.approx([ratios[0]] * len(ratios))


def test_long_formulas_keep_their_factors_their_working_and_their_reactions():
    solution = solved("method: factor\nframe: {bays: [L, L], storeys: [h, h], lateral: [2P, P]}")
    text = solution.render()
    assert r"\frac{5r + 3}{2h(r + 1)(2r + 1)}" in text and r"\beta_" not in text
    assert r"$\Sigma F_{y} = 0$ gives" in text and r"$\Sigma F_{x} = 0$ gives" in text
    assert "| A0 |" in text.partition(". Reactions")[2].partition(". Diagrams")[0]
    assert_sound(solution)


def test_given_values_go_into_one_formula_of_each_kind_and_the_answers_list_the_rest():
    frame = "frame: {bays: [a, b], storeys: [h, h], lateral: [2P, P]}\ngiven: {a: 4, b: 6, h: 3, P: 12}"
    values_step, _, answers = solved("method: portal\n" + frame).render(detail="brief").partition(". Answers")
    assert values_step.partition("Putting in the values")[2].partition("\n## ")[0].count(r"\text{kN") == 3
    assert "| B1-C1 |" in answers and "**Reactions**" in answers
