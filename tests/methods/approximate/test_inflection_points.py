from random import Random

import pytest
import sympy

import tutor
from tutor.methods.approximate.building import recognise
from tutor.methods.approximate.inflection_points import pieces

from support import assert_sound, example, refusal, solved, values
from support.buildings import assert_in_equilibrium, building, kept, printed_tables

METHOD = "inflection-points"
LOAD_AT_A = "frame: {bays: [L], storeys: [h]}\nloads: [{member: A1-B1, force: P, at: a}]\n"


def test_like_beams_are_worked_once_and_a_balanced_frame_needs_no_holding():
    solution = example("building-gravity")
    got, text = values(solution), solution.render()
    assert kept(solution, "F_A1-B1", "F_C2-B2") == [12, 12]
    assert (got["M_A0-A1"], got["V_A1-B1"], got["xmax_B2-C2"]) == pytest.approx((2.025, 15, 3))
    assert text.count("at each hinge") == 1
    assert "add up to zero, as they must" in text
    assert not any(name.startswith("H_") for name in got)


def test_the_axial_forces_in_the_beams_are_explained_and_zeros_are_not_worked():
    text = example("building-gravity").render()
    assert "The beams were worked as if they had no axial force" in text
    assert "At B2 and B1 the beams balance each other" in text
    assert r"\frac{0}" not in text


def test_further_beams_with_uniform_loads_are_rows_of_a_table():
    solution = solved("frame: {bays: [6, 4, 5], storeys: [3, 3], udl: 10}", METHOD)
    assert printed_tables(solution)[0][1] == [
        ["B2-C2", "4", "10", "0.4", "3.2", "16", "12.8", "-7.2", "20"],
        ["C2-D2", "5", "10", "0.5", "4", "20", "20", "-11.25", "25"],
    ]
    assert_sound(solution)


def test_only_stops_at_the_beams():
    text = "frame: {bays: [6], storeys: [3], udl: 10}\nfind: [Mmax_A1-B1, M_B1-A1]\noptions: {only: true}"
    assert "Column moments" not in solved(text, METHOD).render()


def test_the_textbook_coefficients_come_out_in_symbols():
    w, q, L = sympy.symbols("w q L")
    solution = solved("frame: {bays: [L, L], storeys: [h], udl: w, live: q}", METHOD)
    assert sympy.expand(solution.results["M_A1-B1"].exact + (w + q) * L**2 * 9 / 200) == 0
    assert sympy.expand(solution.results["Mmax_A1-B1"].exact - (w + q) * L**2 * 2 / 25) == 0
    assert_sound(solution)


@pytest.mark.parametrize(("fraction", "moment"), [(0, 0), (0.1, -16.2), (0.25, -33.75)])
def test_the_hinges_can_be_moved(fraction, moment):
    solution = solved(f"frame: {{bays: [6], storeys: [3], udl: 10}}\noptions: {{inflection: {fraction}}}", METHOD)
    assert values(solution)["M_A1-B1"] == pytest.approx(moment)
    assert_sound(solution)


def test_a_one_sided_load_needs_a_force_to_hold_the_floor_and_the_solution_says_so():
    solution = example("building-one-sided-gravity")
    got = values(solution)
    assert got["H_1"] == pytest.approx(-sum(got[f"Rx_{line}0"] for line in "ABC"))
    assert abs(got["H_1"]) > 1
    assert "Force to hold floor 1" in solution.render(detail="answers")


def test_the_weight_of_a_column_reaches_its_foot():
    got = values(solved("frame: {bays: [6], storeys: [3], udl: 10}\nloads: [{member: A0-A1, udl: 2}]", METHOD))
    assert (got["N_A1-A0"], got["N_A0-A1"], got["Ry_A0"]) == (-30, -36, 36)


def test_a_load_must_be_known_to_lie_on_one_piece():
    assert "assume" in refusal(LOAD_AT_A, METHOD).remedy
    placed = solved(LOAD_AT_A + "assume: [0.1L < a, a < 0.9L]", METHOD)
    given = solved(LOAD_AT_A + "given: {L: 10, a: 3, P: 8, h: 3}", METHOD)
    assert values(placed, L=10, a=3, P=8)["M_A1-B1"] == pytest.approx(-6)
    assert values(given)["M_A1-B1"] == -6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("frame: {bays: [6], storeys: [3], udl: 10, lateral: [5]}", "the load at A1 is not vertical"),
        ("frame: {bays: [6], storeys: [3]}\nloads: [{member: A1-B1, udl: 5, direction: 250}]", "on A1-B1 is not"),
        ("frame: {bays: [6], storeys: [3]}\nloads: [{member: A1-B1, moment: 5, at: 2}]", "a couple acts on A1-B1"),
        ("frame: {bays: [6], storeys: [3]}", "no load"),
        ("joints: {A: 0, B: 6}\nsupports: {A: fixed, B: fixed}\nloads: [{member: AB, udl: 5}]", "no columns"),
    ],
)
def test_what_the_assumptions_do_not_cover_is_refused(text, cause):
    assert cause in refusal(text, METHOD).cause


def test_load_lost_in_cutting_a_beam_fails_the_checks(monkeypatch):
    monkeypatch.setattr(pieces, "_intensity", lambda part, _: part.size)
    with pytest.raises(tutor.CheckError, match="Every member is in equilibrium"):
        solved("frame: {bays: [6], storeys: [3]}\nloads: [{member: A1-B1, varying: [0, 9]}]", METHOD)


@pytest.mark.parametrize("seed", range(12))
def test_random_buildings_are_in_equilibrium_and_their_beams_act_as_if_hinged(seed):
    data = building(Random(seed), gravity=True, mixed_feet=seed % 2 == 0)
    problem, solution = tutor.from_dict(data), solved(data, METHOD)
    got, storeys = values(solution), recognise(problem._model.structure).storeys
    assert_in_equilibrium(problem, solution, {s.joints[-1]: got.get(f"H_{s.number}", 0) for s in storeys})
    if seed < 4:
        assert_sound(solution)
    for beam in (beam for storey in storeys for beam in storey.beams):
        span = data["joints"][beam.far][0] - data["joints"][beam.near][0]
        stub, sense = data["options"]["inflection"] * span, problem._model.sense
        if not problem._model.structure.member[beam].loads:
            assert got[f"M_{beam.label}"] == 0
            continue
        # The end forces and the loads before the left hinge leave no moment there.
        assert sense * got[f"M_{beam.label}"] + got[f"V_{beam.label}"] * stub == pytest.approx(
            _moment_of_loads_before(data, beam, span, stub), abs=1e-6
        )


def _moment_of_loads_before(data, beam, span, stub, strips=2000):
    moment = 0
    for load in (load for load in data["loads"] if set(load.get("member", "").split("-")) == set(beam)):
        from_left = load["member"].split("-")[0] == beam.near
        if "force" in load:
            moment += load["force"] * max(0, stub - (load["at"] if from_left else span - load["at"]))
            continue
        first, last = load.get("varying") or [load["udl"]] * 2
        for x in (stub * (i + 0.5) / strips for i in range(strips)):
            along = x if from_left else span - x
            moment += (
                (first + (last - first) * along / span) * (along < load.get("to", span)) * (stub - x) * stub / strips
            )
    return moment
