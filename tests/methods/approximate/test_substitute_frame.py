import re
from itertools import product
from random import Random

import pytest
import sympy

from support import EXAMPLES, assert_sound, example, refusal, solved, values
from support.iteration import captions, tables, with_options

NAME = "substitute-frame"


def test_each_floor_is_worked_with_its_columns_fixed_at_their_far_ends():
    got = values(example("building-gravity", NAME))
    assert [got[f"M_{end}"] for end in ("A1-B1", "B1-A1", "A1-A0", "A1-A2", "A2-B2")] == [-12, 16.5, 6, 6, -10]
    assert "M_A0-A1" not in got
    assert got["Mmax_A1-B1"] == pytest.approx(14.25**2 / 10 - 12)


def test_floors_that_are_alike_are_worked_once():
    solution = solved("frame: {bays: [6, 4], storeys: [4, 3, 3, 3, 3], udl: 10, live: 5}", NAME)
    got, text = values(solution), solution.render()
    assert "Floors 2, 3 and 4 have the same substitute frame" in text
    assert "Floor 3:" not in text
    for kind in ("M", "Mend"):
        assert got[f"{kind}_B4-B5"] == got[f"{kind}_B2-B3"] != got[f"{kind}_B1-B2"]


def test_only_the_floors_asked_for_are_worked():
    got = values(example("building-live-load"))
    assert "M_A2-B2" in got
    assert "M_A1-B1" not in got


def one_floor(bays, loads, base):
    """A substitute frame written out in full, for slope-deflection."""
    lines, xs = "ABCD"[: len(bays) + 1], [sum(bays[:n]) for n in range(len(bays) + 1)]
    beams = [f"{a}1-{b}1" for a, b in zip(lines, lines[1:])]
    return {
        "joints": {f"{line}{level}": [x, y] for line, x in zip(lines, xs) for level, y in enumerate((0, 4, 7))},
        "members": beams + [f"{line}{level}-{line}{level + 1}" for line in lines for level in (0, 1)],
        "supports": {f"{line}{level}": kind for line in lines for level, kind in ((0, base), (2, "fixed"))}
        | {"A1": {"holds": ["x"]}},
        "loads": [{"member": beam, "udl": load} for beam, load in zip(beams, loads)],
    }


@pytest.mark.parametrize("seed", range(4))
def test_no_arrangement_of_live_load_is_worse_than_the_patterns(seed):
    random = Random(seed)
    bays, base = [random.choice((3, 4, 6, 7)) for _ in range(min(3, seed + 1))], ("fixed", "pinned")[seed % 2]
    frame = {"bays": bays, "storeys": [4, 3], "udl": 10, "live": 15, "base": base}
    got = values(solved({"frame": frame, "options": {"floors": [1]}}, NAME))
    every = [values(solved(one_floor(bays, loads, base))) for loads in product((10, 25), repeat=len(bays))]
    room = 2e-3 * max(abs(value) for name, value in got.items() if name.startswith("Mend"))
    assert sum(name.startswith("Mend") for name in got) == 4 * len(bays) + 2
    for name, value in got.items():
        kind, _, end = name.partition("_")
        if kind == "Mend":
            assert abs(value) == pytest.approx(max(abs(own[f"M_{end}"]) for own in every), abs=room)
        elif kind == "Mspan":
            assert value == pytest.approx(max(own.get(f"Mmax_{end}", 0) for own in every), abs=room)
        elif kind == "M":
            assert value == pytest.approx(every[-1][name], abs=room)


def test_two_cycles_as_codes_of_practice_allow():
    solution = with_options("building-live-load", NAME, floors=[2], cycles=2)
    assert all(sum(row[0] == "Balance" for row in table["rows"]) <= 2 for table in tables(solution, "Total"))
    assert "stopped after 2 cycles" in solution.render()


def test_a_substitute_frame_may_be_given_as_it_stands():
    frame = one_floor([6, 4], [20, 10], "fixed")
    exact = values(solved(frame, "slope-deflection"))
    del frame["supports"]["A1"]
    frame["joints"] = dict(reversed(frame["joints"].items()))
    solution = solved(frame, NAME)
    got = {name: value for name, value in values(solution).items() if name.startswith("M_")}
    assert len(got) == 10
    assert got == pytest.approx({name: exact[name] for name in got}, abs=0.1)
    assert solution.render().index("| A1 |") < solution.render().index("| C1 |")
    assert_sound(solution)


def test_in_symbols():
    solution = solved("frame: {bays: [L, 2L], storeys: [L], udl: g, live: q}\nconvention: counterclockwise", NAME)
    numeric = values(solved("frame: {bays: [3, 6], storeys: [3], udl: 2, live: 5}", NAME))
    assert values(solution, L=3, g=2, q=5)["Mend_B1-C1"] == pytest.approx(-numeric["Mend_B1-C1"], rel=3e-3)
    assert_sound(solution)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (EXAMPLES["building-two-bays"].read_text(), "only vertical loads"),
        (EXAMPLES["gable-frame"].read_text(), "slopes"),
        ("frame: {bays: [4], storeys: [3], udl: 5}\noptions: {floors: [2]}", "no floor 2"),
        ("frame: {bays: [4], storeys: [3]}\nloads: [{joint: A1, force: 5}]", "no beam carries a load"),
        ("frame: {bays: [4], storeys: [3], udl: 5, live: -2}", "acts upwards"),
        ("frame: {bays: [L, a], storeys: [h], udl: w}", "needs them as numbers"),
    ],
)
def test_what_its_assumptions_do_not_cover_is_refused(problem, words):
    assert words in refusal(problem, NAME).cause


def test_the_answers_explain_a_row_that_they_have():
    text = solved("frame: {bays: [7, 4], storeys: [3.5], udl: 11}", "substitute-frame").render(detail="answers")
    assert "| Member $ij$ |" in text and "| A1-B1 |" in text


LIVE = "frame: {bays: [6, 4, 5], storeys: [4, 3.5, 3.5], udl: 12, live: 18}\n"


def test_each_pattern_is_drawn_and_has_one_table_of_the_beams():
    solution = solved(LIVE + "options: {floors: [2]}", NAME)
    assert [len(table["head"]) for table in tables(solution, "Total")] == [7] * 4
    assert all(any(words in own for own in captions(solution)) for words in ("patterns of load", "Envelope"))
    assert "full load" not in solution.render()
    assert "Under the full load" in solution.render(detail="answers")
    assert_sound(solution)


def test_the_full_load_is_shown_when_something_is_asked_of_it():
    solution = solved(LIVE + "options: {floors: [2]}\nfind: [V_A2-B2]", NAME)
    assert "**Pattern 5**, the full load" in solution.render()
    assert_sound(solution)


def test_only_works_one_pattern_of_one_floor_for_one_span():
    solution = solved(LIVE + "options: {only: true}\nfind: [Mspan_B2-C2]", NAME)
    assert len(tables(solution, "Total")) == 1
    assert "Floor 1:" not in solution.render()
    assert values(solution) == values(solved(LIVE, NAME))
    assert_sound(solution)


def test_the_columns_balance_the_beams_exactly():
    got = values(solved("frame: {bays: [6, 4], storeys: [4, 3], udl: 17}", NAME))
    assert got["M_B1-B0"] + got["M_B1-B2"] == pytest.approx(-got["M_B1-A1"] - got["M_B1-C1"], rel=1e-12)
    assert got["M_B1-B0"] / got["M_B1-B2"] == pytest.approx(3 / 4, rel=1e-12)


def test_one_bay_in_symbols_needs_no_iteration():
    solution = solved("frame: {bays: [L], storeys: [h], udl: w}", NAME)
    w, L, h = sympy.symbols("w L h")
    assert sympy.cancel(solution.results["M_A1-A0"].exact - w * L**3 / (6 * (2 * L + h))) == 0
    assert_sound(solution)


def test_a_mirror_image_and_joints_that_are_alike_are_not_worked_again():
    solution = solved("frame: {bays: [5, 5, 5, 5], storeys: [3, 3], udl: 10, live: 5}\noptions: {floors: [1]}", NAME)
    text = solution.render()
    assert "C1 and D1 have the same factors as B1" in text
    assert text.count("mirror image of pattern") == 2
    assert len(tables(solution, "Total")) == 3
    assert_sound(solution)


def test_the_dead_load_in_symbols_is_distributed_once():
    solution = solved("frame: {bays: [L, 2L], storeys: [L], udl: g, live: q}", NAME)
    assert len(tables(solution, r"FEM ($\times gL^{2}$)")) == 1


def test_loads_that_every_beam_carries_are_given_in_the_caption():
    caption = captions(solved(LIVE + "options: {floors: [2]}", NAME))[0]
    assert re.search(r"Every beam carries.*12.*of dead load and.*18.*of live load", caption)
    roof = "loads: [{member: A3-B3, udl: 2}]\noptions: {floors: [2]}"
    assert "Every beam" not in captions(solved(LIVE + roof, NAME))[0]


@pytest.mark.parametrize("loads", ["udl: w, live: q", "udl: w + q"])
def test_long_answers_that_mirror_each_other_are_audited(loads):
    solution = solved(f"frame: {{bays: [L, L], storeys: [L/2, L/2], {loads}}}\noptions: {{floors: [1]}}", NAME)
    assert solution.results["M_A1-B1"].exact == -solution.results["M_C1-B1"].exact != 0
    assert_sound(solution)


def test_the_formula_for_the_fixed_end_moments_is_given_once():
    text = solved("frame: {bays: [6, 3, 5], storeys: [4, 3], udl: 18, live: 12}", NAME).render()
    assert text.count("with a uniform load") == 1


def test_in_symbols_neither_a_mirror_image_nor_an_equal_column_is_repeated():
    text = solved("frame: {bays: [L, L], storeys: [L/2, L/2], udl: w, live: q}\noptions: {floors: [1]}", NAME).render()
    assert text.count("It is the mirror image of pattern 1") == 1
    assert "| Column above, and below |" in text
    assert "Share above" not in text
    assert r"-\frac{1}{5}U_{" in text
