import json
from random import Random

import pytest
import sympy
from click.testing import CliRunner

import tutor
from tutor.cli import main
from tutor.figures.drawing import Label
from tutor.methods.approximate import statics
from tutor.notation.numerals import Style
from tutor.render.formats import FORMATS
from tutor.solution.blocks import Figure

from support import EXAMPLES, assert_sound, example, random_structures, values
from support.buildings import printed_tables

BEAM = "joints: {A: 0, B: L}\nloads: [{member: AB, udl: w}]\n"
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": {"AB": {}, "BC": {}, "CD": {}},
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"member": "BC", "force": 30, "at": 2}],
}


def load(name):
    return tutor.load(EXAMPLES[name])


def against_portal(**changes):
    return tutor.compare(tutor.from_dict(PORTAL), tutor.from_dict(PORTAL | changes))


def test_each_method_is_held_against_the_exact_analysis():
    comparison = tutor.compare(load("building-unequal-areas"))
    got = values(comparison)
    exact = values(example("building-unequal-areas", "slope-deflection"))
    ends = [name for name in exact if name.startswith("M_")]
    assert {name.partition(".")[0] for name in got} == {"exact", "portal", "cantilever", "factor"}
    assert (got["exact.M_A0-A1"], got["exact.drift"]) == (exact["M_A0-A1"], exact["dx_A2"])
    for method in ("portal", "cantilever", "factor"):
        own = values(example("building-unequal-areas", method))
        gaps = [100 * abs(own[name] - exact[name]) / max(abs(exact[name]) for name in ends) for name in ends]
        assert got[f"{method}.largest_error"] == pytest.approx(max(gaps))
        assert got[f"{method}.mean_error"] == pytest.approx(sum(gaps) / len(gaps))
    assert "**Closest on average:** factor." in comparison.render()
    assert_sound(comparison)


def test_the_printed_errors_follow_from_the_printed_moments():
    rows = printed_tables(tutor.compare(load("building-two-bays"), methods=["portal", "factor"]))[0][1]
    assert len(rows) == 20
    for _, exact, *cells in rows:
        for moment, error in zip(cells[::2], cells[1::2]):
            assert 100 * (float(moment) / float(exact) - 1) == pytest.approx(float(error), abs=0.15)


@pytest.mark.parametrize(
    ("name", "methods"),
    [
        ("building-gravity", {"inflection-points", "substitute-frame"}),
        ("portal-sway", {"moment-distribution", "kani", "force"}),
    ],
)
def test_with_no_methods_named_those_that_suit_are_taken(name, methods):
    comparison = tutor.compare(load(name))
    assert {key.partition(".")[0] for key in comparison.results} == {"exact", *methods}
    assert_sound(comparison)


def test_symbols_stay_only_while_the_errors_do_not_depend_on_them():
    P, h = sympy.symbols("P h")
    scaled = tutor.compare(tutor.loads("frame: {bays: [2h], storeys: [h], lateral: [P]}"), methods=["portal"])
    assert scaled.results["exact.M_A0-A1"].exact == -5 * P * h / 16
    assert scaled.results["portal.largest_error"].value == pytest.approx(20)
    assert "the comparison is made for" not in scaled.render()
    assert "the comparison is made for $L = " in tutor.compare(load("building-symbolic"), methods=["portal"]).render()


def test_a_method_that_is_named_must_take_the_problem():
    for methods, cause in ((["portal", "factr"], "no method"), (["plastic-static"], "no elastic end moments")):
        with pytest.raises(tutor.ProblemError, match=cause):
            tutor.compare(load("building-two-bays"), methods=methods)
    with pytest.raises(tutor.ProblemError, match=r"building-gravity\.yaml.*only horizontal loads"):
        tutor.compare(load("building-gravity"), methods=["portal"])


def test_a_method_that_fails_its_checks_withholds_the_comparison(monkeypatch):
    right = statics.end_shear
    monkeypatch.setattr(statics, "end_shear", lambda *arguments: right(*arguments) / 2)
    with pytest.raises(tutor.CheckError, match="Portal"):
        tutor.compare(load("building-two-bays"), methods=["portal"])


def test_a_changed_support_is_named_with_its_effects():
    comparison = tutor.compare(load("inclined-guided"), load("inclined-hinged"))
    got, text = values(comparison), comparison.render(detail="answers")
    assert (got["first.M_cb"], got["second.M_cb"], got["change.M_cb"]) == (-80, 0, 80)
    assert got["second.dx_b"] == values(example("inclined-hinged"))["dx_b"]
    assert text.count("In the first problem") == 1
    assert "**Support at c.**" in text
    assert "end or sagging moment **grows** by $48.9$" in text
    assert "$M_{cb}$ becomes zero" in text
    assert_sound(comparison)


def test_the_printed_changes_follow_from_the_printed_values():
    tables = printed_tables(against_portal(members={"AB": {}, "BC": {"EI": "1.01EI"}, "CD": {}}))
    rows = [row for _, rows in tables for row in rows if "EI" not in row[1]]
    assert len(rows) > 10
    for _, first, second, change, _ in rows:
        assert float(second) - float(first) == pytest.approx(float(change), rel=1.001e-3)


def test_two_problems_are_compared_in_symbols():
    w, L = sympy.symbols("w L")
    pair = (tutor.loads(f"{BEAM}supports: {{A: fixed, B: {end}}}") for end in ("fixed", "roller"))
    comparison = tutor.compare(*pair)
    assert comparison.results["change.M_AB"].exact == -w * L**2 / 24
    assert "**grows** by $50.0$" in comparison.render()
    assert_sound(comparison)


def test_a_given_value_goes_to_whichever_problem_has_the_symbol():
    first = tutor.loads(BEAM + "supports: {A: fixed, B: fixed}")
    second = tutor.loads(BEAM.replace("udl: w", "udl: q") + "supports: {A: fixed, B: fixed}")
    assert values(tutor.compare(first, second, given={"L": 6, "w": 1, "q": 3}))["change.M_BA"] == 6
    with pytest.raises(tutor.ProblemError, match="z"):
        tutor.compare(first, second, given={"z": 1})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"hinges": ["C"]}, "**Connection at C.** In the first problem, no release. In the second, a hinge."),
        ({"EI": "2EI"}, "**Members AB, BC and CD.**"),
        ({"joints": PORTAL["joints"] | {"D": [6, 1]}}, "**Joint D.**"),
        ({"loads": [{"member": "BC", "force": 30, "at": 3}]}, "**Load on BC.**"),
        ({"loads": [*PORTAL["loads"], {"joint": "B", "moment": -5}]}, "a counterclockwise couple of"),
        ({"supports": {"A": "fixed", "D": {"type": "fixed", "settles": "5 mm"}}}, "fixed, settling by"),
    ],
)
def test_each_kind_of_difference_is_described(changes, words):
    comparison = against_portal(**changes)
    assert words in comparison.render()
    assert comparison.render().count("In the first problem") == 1
    assert_sound(comparison)


def test_other_words_for_the_same_problem_are_no_difference():
    loads = [{"member": "CB", "force": 30, "at": 4}]
    comparison = against_portal(members=["BA", "CB", "DC"], loads=loads, convention="counterclockwise")
    assert "the same structure under the same loads" in comparison.render()
    assert not any(value for name, value in values(comparison).items() if name.startswith("change.M_"))


def test_two_trusses_are_compared_by_their_axial_forces():
    text = EXAMPLES["truss-lack-of-fit"].read_text()
    comparison = tutor.compare(tutor.loads(text), tutor.loads(text.replace("too_long: ", "too_long: -")))
    assert "**Axial forces**" in comparison.render()
    assert "an excess length of" in comparison.render()


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"units": {"force": "kip"}}, "different units"),
        (
            {"joints": {"P": 0, "Q": 4}, "members": ["PQ"], "supports": {"P": "fixed"}, "loads": []},
            "no joint in common",
        ),
    ],
)
def test_problems_that_cannot_be_matched_are_refused(changes, cause):
    with pytest.raises(tutor.ProblemError, match=cause):
        against_portal(**changes)


def test_a_load_factor_is_not_passed_over():
    text = EXAMPLES["collapse-portal-pinned"].read_text()
    pinned, fixed = tutor.loads(text), tutor.loads(text.replace("A: pinned, D: pinned", "A: fixed, D: fixed"))
    comparison = tutor.compare(fixed, pinned)
    got = values(comparison)
    assert (got["first.Mp"], got["second.Mp"], got["change.Mp"]) == pytest.approx((350 / 3, 175, 175 / 3))
    assert "with no load factor" in comparison.render(detail="answers")
    assert printed_tables(comparison)[-1][1][0][-1] == "50.0"
    assert_sound(comparison)
    factored = tutor.compare(pinned, tutor.loads(text.replace("1.75", "2"))).render()
    assert "**Load factor.** In the first problem, $1.75$. In the second, $2$." in factored
    assert "The load factor of $1.75$ and the plastic moments play no part" in tutor.compare(pinned).render()


def test_a_plastic_moment_in_one_problem_alone_is_named_and_collapse_is_not_compared():
    text = against_portal(Mp=50).render()
    assert "**Plastic moment of AB, BC and CD.** In the first problem, not given." in text
    assert "Collapse is not compared: the first problem" in text


def test_the_greatest_difference_can_be_read_from_the_table_of_moments():
    (_, moments), (_, summary) = printed_tables(tutor.compare(load("building-two-bays"), methods=["portal"]))
    ((_, end, own, exact, difference, _),) = summary
    assert max(moments, key=lambda row: abs(float(row[2]) - float(row[1])))[:3] == [end, exact, own]
    peak = max(abs(float(row[1])) for row in moments)
    assert 100 * abs(float(own) - float(exact)) / peak == pytest.approx(float(difference), abs=0.06)


def test_drift_is_compared_only_when_asked_for_and_only_is_passed_over():
    text = EXAMPLES["building-two-bays"].read_text()
    assert "Drift" not in tutor.compare(tutor.loads(text)).render()
    asked = tutor.compare(tutor.loads(text + "find: [drift]\noptions: {only: true}"))
    assert "one line of columns" in asked.render()
    assert "exact.dx_A2" in asked.results


def test_each_diagram_has_a_panel_with_its_own_values_unless_it_repeats_another():
    steps = tutor.compare(load("building-two-bays"))._working.steps
    *_, figure = (block for step in steps for block in step.blocks if isinstance(block, Figure))
    labelled = ([s for s in drawing.shapes if isinstance(s, Label)] for drawing in figure.draw(Style()))
    panels = [["".join(run.text for run in label.runs) for label in labels] for labels in labelled]
    assert [labels[-1] for labels in panels] == ["Exact", "Portal and cantilever", "Factor"]
    assert all(value in labels for value, labels in zip(("39.33", "45", "37.14"), panels))


def test_a_section_is_refused():
    with pytest.raises(tutor.ProblemError, match="only a plane structure"):
        tutor.compare(load("section-t"), load("section-i"))


@pytest.mark.parametrize("seed", range(6))
def test_random_frames_can_be_compared_with_themselves_on_fixed_supports(seed):
    data = random_structures.frame(Random(seed))
    fixed = data | {"supports": dict.fromkeys(data["supports"], "fixed")}
    try:
        comparison = tutor.compare(tutor.from_dict(data), tutor.from_dict(fixed))
    except tutor.ProblemError as error:
        assert "unstable" in error.cause
    else:
        assert_sound(comparison)


@pytest.mark.parametrize("format", FORMATS)
def test_the_command_writes_every_format(format, tmp_path):
    for name, words in (
        ("methods", [EXAMPLES["building-single-bay"], "--methods", "portal,factor"]),
        ("files", [EXAMPLES["inclined-guided"], EXAMPLES["inclined-hinged"]]),
    ):
        target = tmp_path / f"{name}.{format}"
        assert CliRunner().invoke(main, ["compare", *map(str, words), "-o", str(target)]).exit_code == 0
        assert (b"%PDF" if format == "pdf" else b"Diagrams") in target.read_bytes()


def test_the_command_takes_methods_either_way_and_one_at_most_for_two_files():
    file = str(EXAMPLES["building-single-bay"])
    words = ["compare", file, "--method", "portal", "--method", "factor", "--format", "json"]
    data = json.loads(CliRunner().invoke(main, words).stdout)
    assert (data["method"], data["results"]["portal.M_A0-A1"]["value"]) == ("compare", 100)
    refused = CliRunner().invoke(main, [*words, file])
    assert (refused.exit_code, "by one method" in refused.stderr) == (2, True)


def test_two_trusses_list_each_bar_once():
    text = EXAMPLES["truss-determinate"].read_text()
    shown = tutor.compare(tutor.loads(text), tutor.loads(text.replace("force: 50", "force: 60", 1))).render()
    assert "N_{AF}" in shown and "N_{FA}" not in shown


def test_joints_that_sway_together_share_a_row():
    frames = (f"frame: {{bays: [6], storeys: [4], lateral: [10], base: {base}}}" for base in ("fixed", "pinned"))
    rows = [line for line in tutor.compare(*map(tutor.loads, frames)).render().splitlines() if line.startswith("| $d_")]
    assert len(rows) == 1 and "A1" in rows[0] and "B1" in rows[0]
