"""Counting: standard structures, the cases in which a formula misleads, and random frameworks."""

from itertools import combinations
from random import Random

import pytest

import tutor
from tutor.figures.drawing import Label
from tutor.mechanics.sway import Freedom, constraints, find_sway, translations
from tutor.methods.force.indeterminacy import letters as sheet
from tutor.methods.force.indeterminacy.mechanics import inspection, motions
from tutor.methods.force.indeterminacy.mechanics.forces import Force, equilibrium_matrix, rank_of
from tutor.methods.force.indeterminacy.mechanics.framework import framework_of
from tutor.methods.force.indeterminacy.projection import SpaceScene, draw_space
from tutor.notation.numerals import Style
from tutor.teaching.key_values import key_values

from support import EXAMPLES, assert_sound, example, refusal, solved, values
from support.frameworks import as_rigid_bodies, framework

NAMES = ("Ds", "Dse", "Dsi", "Dk", "Dk_inextensible", "mechanisms")
PORTAL = "joints: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\n"
SPANS = "joints: {A: 0, B: 4, C: 8}\n"
TRIPOD = "joints: {A: [0, 0, 0], B: [4, 0, 0], C: [2, 0, 4], D: [2, h, 1]}\nbars: [AD, BD, CD]\n"
ON_PINS = "supports: {A: pinned, B: pinned, C: pinned}\n"
BENT = (
    "joints: {A: [0, 0, 0], B: [0, 3, 0], C: [4, 3, 0], D: [4, 3, 3], E: [4, 0, 3]}\nsupports: {A: fixed, E: fixed}\n"
)


def counted(problem, **settings):
    return solved(problem, "indeterminacy", **settings)


def counts(solution):
    return tuple(values(solution)[name] for name in NAMES)


def words(problem):
    return " ".join(counted(problem).render().split())


# Ds, Dse, Dsi, Dk, Dk without axial strain, mechanisms.
STANDARD = {
    "cantilever": ("joints: {A: 0, B: 4}\nsupports: {A: fixed}", (0, 0, 0, 3, 2, 0)),
    "propped cantilever": ("joints: {A: 0, B: 4}\nsupports: {A: fixed, B: roller}", (1, 1, 0, 2, 1, 0)),
    "fixed beam": ("joints: {A: 0, B: 4}\nsupports: {A: fixed, B: fixed}", (3, 3, 0, 0, 0, 0)),
    "two spans": (SPANS + "supports: {A: pinned, B: roller, C: roller}", (1, 1, 0, 5, 3, 0)),
    "hinge in a fixed beam": (SPANS + "supports: {A: fixed, C: fixed}\nhinges: [B]", (2, 2, 0, 4, 3, 0)),
    "roller between two beams": (
        SPANS + "supports: {A: fixed, C: fixed}\nmembers: {AB: {}, BC: {release: {B: [moment, axial]}}}",
        (1, 1, 0, 5, 3, 0),
    ),
    "link between two beams": (
        "joints: {A: [0, 0], B: [4, 0], C: [4, 1], D: [8, 1]}\nmembers: [AB, CD]\nbars: [BC]\n"
        "supports: {A: fixed, D: fixed}",
        (1, 1, 0, 6, 3, 0),
    ),
    "portal on a pin and a fixed foot": (PORTAL + "supports: {A: fixed, D: pinned}", (2, 2, 0, 7, 4, 0)),
    "three-hinged portal": (PORTAL + "supports: {A: pinned, D: pinned}\nhinges: [C]", (0, 0, 0, 9, 6, 0)),
    "closed ring": (PORTAL + "members: [AB, BC, CD, DA]\nsupports: {A: pinned, D: roller}", (3, 0, 3, 9, 5, 0)),
    "ring with three hinges": (
        PORTAL + "members: [AB, BC, CD, DA]\nsupports: {A: pinned, D: roller}\nhinges: [A, B, C]",
        (0, 0, 0, 12, 8, 0),
    ),
    "tied portal": (PORTAL + "members: [AB, BC, CD]\nbars: [AD]\nsupports: {A: pinned, D: roller}", (1, 0, 1, 9, 5, 0)),
    "two bays, three storeys": ("frame: {bays: [4, 4], storeys: [3, 3, 3]}", (18, 6, 12, 27, 12, 0)),
    "hinge where four members meet": (
        "frame: {bays: [4, 4], storeys: [3, 3]}\nhinges: [B1]",
        (9, 5, 4, 21, 11, 0),
    ),
    "king-post beam": (
        "joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, -1]}\nmembers: [AB, BC]\nbars: [AD, DC, BD]\n"
        "supports: {A: pinned, C: roller}",
        (1, 0, 1, 8, 3, 0),
    ),
    "wall bracket": (
        "joints: {A: [0, 0], B: [0, 3], C: [4, 3]}\nbars: [AC, BC]\nsupports: {A: pinned, B: fixed}",
        (0, 0, 0, 2, 0, 0),
    ),
    "tripod": (TRIPOD + ON_PINS, (0, 0, 0, 3, 0, 0)),
    "bent in space": (BENT, (6, 6, 0, 18, 14, 0)),
    "ball joint": (BENT + "hinges: [C]", (3, 3, 0, 21, 17, 0)),
    "one bar in space": (
        "joints: {A: [0, 0, 0], B: [1, 2, 3]}\nbars: [AB]\nsupports: {A: pinned, B: pinned}",
        (1, 1, 0, 0, 0, 0),
    ),
    "no supports": (PORTAL, (0, 0, 0, 12, 9, 3)),
    "two separate cantilevers": (PORTAL + "members: [AB, CD]\nsupports: {A: fixed, D: fixed}", (0, 0, 0, 6, 4, 0)),
}


@pytest.mark.parametrize("name", STANDARD)
def test_standard_structures(name):
    problem, expected = STANDARD[name]
    solution = counted(problem)
    assert counts(solution) == expected
    assert_sound(solution)


def test_a_space_frame_of_two_bays_and_two_storeys_takes_fourteen_cuts():
    joints = {f"{'ABCDEF'[2 * i + k]}{j}": (i, j, k) for i in range(3) for j in range(3) for k in range(2)}
    members = [
        f"{a}-{b}"
        for (a, p), (b, q) in combinations(joints.items(), 2)
        if sum(abs(s - t) for s, t in zip(p, q)) == 1 and p[1] + q[1]
    ]
    supports = {joint: "fixed" for joint in joints if joint.endswith("0")}
    solution = counted({"joints": {j: list(p) for j, p in joints.items()}, "members": members, "supports": supports})
    assert counts(solution) == (84, 30, 54, 72, 46, 0)
    assert "= 14$ cuts" in solution.render()
    assert_sound(solution)


@pytest.mark.parametrize(
    ("problem", "said"),
    [
        (SPANS + "supports: {A: roller, B: roller, C: roller}", "The reactions are all parallel"),
        (PORTAL + "supports: {A: roller, C: {holds: [x]}}", "can turn about B. The reactions are concurrent"),
        ("joints: {A: [0, 0], B: [6, 4]}\nsupports: {A: roller, B: {holds: [x]}}", "the point O at $(0,4)$"),
        (SPANS + "supports: {A: pinned, C: pinned}\nhinges: [B]", "three hinges A, B and C lie in one straight line"),
        (PORTAL + "supports: {A: pinned, D: pinned}\nhinges: [B, C]", "AB turns about A; BC moves without turning"),
        (SPANS + "members: {AB: {release: {B: shear}}, BC: {}}\nsupports: {A: pinned, C: roller}", "AB slips at"),
        (
            SPANS + "members: {AB: {release: {B: shear}}, BC: {release: {B: shear}}}\nsupports: {A: fixed, C: fixed}",
            "release only one of them",
        ),
        (BENT + "hinges: [C, D]", "CD can spin about its own axis"),
        (TRIPOD.replace("h", "0") + ON_PINS, "at D lie in one plane"),
        (TRIPOD.replace("CD]", "CD, AB, BC, CA]") + "supports: {A: pinned, B: pinned}", "the line through A and B"),
    ],
)
def test_an_unstable_structure_is_an_answer_that_says_what_moves(problem, said):
    solution = counted(problem)
    assert values(solution)["mechanisms"] == 1
    assert said in words(problem) and "drawn over the structure at rest" in words(problem)
    assert_sound(solution)


def test_only_a_mechanism_that_must_stretch_members_is_called_instantaneous():
    assert "instantaneous" in words(SPANS + "supports: {A: pinned, C: pinned}\nhinges: [B]")
    assert "instantaneous" not in words(SPANS + "supports: {A: pinned, C: roller}\nhinges: [B]")
    assert "instantaneous" not in words(SPANS + "supports: {A: roller, B: roller, C: roller}")


def test_a_count_of_zero_may_hide_a_redundant_and_a_mechanism():
    solution = example("count-misplaced-diagonal")
    assert counts(solution) == (1, 0, 1, 9, 1, 1)
    assert "The count misleads" in solution.render() and "the force in bar BF" in solution.render()


def test_members_between_fixed_ends_do_not_each_remove_a_freedom():
    text = words(SPANS + "supports: {A: fixed, B: roller, C: fixed}")
    assert "but for $n_{d} = 1$" in text and "Once AB keeps its length, BC cannot stretch" in text
    assert "n_{d}" not in words(PORTAL + "supports: {A: fixed, D: fixed}")


@pytest.mark.parametrize(
    ("problem", "said"),
    [
        (PORTAL + "supports: {A: fixed, D: pinned}", "one rigid body, and the fixed support at A holds it"),
        (PORTAL + "supports: {A: pinned, D: pinned}\nhinges: [C]", "The supports hold ABC and CD together"),
        (EXAMPLES["truss-sections"].read_text(), "built up from triangles"),
        (EXAMPLES["statics-hinged-beam"].read_text(), "held already: ABC; then CD."),
        (TRIPOD + ON_PINS, "The supports hold joint D"),
        (
            "joints: {A: 0, B: 4, C: 5, D: 8, E: 9, F: 12}\nhinges: [C, E]\n"
            "supports: {A: roller, B: roller, D: roller, F: pinned}",
            "ABC; then CDE; then EF.",
        ),
    ],
)
def test_a_look_shows_stability_and_no_rank_is_printed(problem, said):
    text = words(problem)
    assert said in text and "Elimination" not in text


def test_the_rank_is_printed_where_a_look_cannot_tell():
    solution = example("truss-complex", "indeterminacy")
    assert "Elimination finds all 12 equations independent" in solution.render()
    assert_sound(solution)


def test_the_matrix_follows_the_convention():
    framework = framework_of(tutor.loads("joints: {A: 0, B: 4}\nsupports: {A: fixed}")._model)
    entries = [equilibrium_matrix(framework, hand)[Force("y", "A", "B")][Freedom("rz", "B")] for hand in (-1, 1)]
    assert entries == [-4, 4]


def test_the_cuts_that_are_counted_are_drawn_and_spare_the_columns():
    building = "frame: {bays: [4, 4], storeys: [3, 3, 3]}"
    framework = framework_of(tutor.loads(building)._model)
    loops, between = inspection.cuts_of(framework)
    assert (len(loops), len(between)) == (4, 2) and not any(framework.run(end).y for end in loops + between)
    assert "Cuts 1 to 4 open the closed loops" in words(building)


def test_a_look_never_passes_an_unstable_structure():
    for seed in range(60):
        own = framework_of(tutor.from_dict(framework(Random(seed), 2 + seed % 2))._model)
        assert not (inspection.holding_order(own) and rank_of(own).mechanisms), seed


def test_only_stops_before_the_freedoms():
    text = words(PORTAL + "supports: {A: fixed, D: fixed}\nfind: [Ds]\noptions: {only: true}")
    assert "degree 3" in text and "freedom" not in text


def test_symbols_are_general_until_values_are_given():
    arch = "joints: {A: [0, 0], B: [4, a], C: [8, b]}\nhinges: [B]\nsupports: {A: pinned, C: pinned}\n"
    assert values(counted(arch))["mechanisms"] == 0
    assert values(counted(arch + "given: {a: 1, b: 2}"))["mechanisms"] == 1
    assert values(counted(arch.replace("a]", "sqrt(3)]").replace("b]", "sqrt(12)]")))["mechanisms"] == 1


@pytest.mark.parametrize("problem", [TRIPOD + ON_PINS, "joints: {A: [0, 0], D: [2, h]}\nsupports: {A: fixed}"])
def test_a_root_in_a_coordinate_is_taken_to_be_real(problem):
    problem = problem.replace("[2, h", "[a, sqrt(L^2 - a^2)")
    assert values(counted(problem))["mechanisms"] == 0


def test_the_tallies_can_be_checked_and_practised():
    keys = key_values(example("count-beam-releases")._working)
    assert [keys[name].result.value for name in ("R", "e", "c")] == [7, 2, 0]
    assert keys["Ds"].number == 1 and keys["Ds"].workings


def test_find_boxes_a_count_and_owns_up_to_anything_else():
    beam = SPANS + "supports: {A: fixed, C: roller}\n"
    assert "boxed{1}" in words(beam + "find: [Ds]")
    assert "counting cannot give" in words(beam + "find: [dy_B]")
    assert refusal(beam + "method: indeterminacy\nfind: [dy_B]").line == 4


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (TRIPOD.replace("[4, 0, 0]", "[0, 0, 0]"), "at one place"),
        (TRIPOD.replace(", CD", ""), "C belongs to no member"),
        (TRIPOD.replace("[4, 0, 0]", "[4, 0]"), "has 3 coordinates"),
        (TRIPOD + "supports: {A: {holds: [w]}}", "'w' is not a value"),
        (TRIPOD + "influence: {of: reaction, at: A}", "can only be counted"),
        (TRIPOD + "method: force", "a space structure"),
        ("joints: {A: [0, 0, 0], B: [2, 2, 2], C: [1, 1, 1]}", "C lies on member AB"),
    ],
)
def test_faults_in_a_space_structure_are_refused_with_their_line(problem, cause):
    error = refusal(problem)
    assert cause in error.cause and error.line


def test_the_projection_keeps_joints_apart_and_stands_on_the_floor():
    problem = tutor.load(EXAMPLES["count-space-frame"])._model
    scene = SpaceScene(problem, Style())
    assert min(abs(scene.at(a) - scene.at(b)) for a, b in combinations(scene.joints, 2)) > 30
    (drawing,) = draw_space(problem, Style())
    labels = {"".join(run.text for run in shape.runs) for shape in drawing.shapes if isinstance(shape, Label)}
    assert {"G (4, 3, 4)", "x", "y", "z"} <= labels
    z_up = "joints: {A: [0, 0, 0], B: [4, 0, 0], C: [2, 4, 0], D: [2, 1, 5]}\nbars: [AD, BD, CD]\n" + ON_PINS
    assert SpaceScene(tutor.loads(z_up)._model, Style()).axes[2].real == 0


def test_the_checks_can_fail(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(motions, "_bending", lambda framework: iter(()))
        with pytest.raises(tutor.CheckError):
            counted(PORTAL + "supports: {A: fixed, D: fixed}")
    true_rank = sheet.rank_of
    monkeypatch.setattr(sheet, "rank_of", lambda framework: true_rank(framework.lifted()))
    with pytest.raises(tutor.CheckError):
        counted(PORTAL + "supports: {A: fixed, D: fixed}")


@pytest.mark.parametrize("dimension", [2, 3])
def test_random_frameworks_agree_with_a_count_by_rigid_bodies(dimension):
    stable = 0
    for seed in range(40):
        data = framework(Random(seed), dimension)
        solution = solved(data)
        found = values(solution)
        assert (found["Ds"], found["mechanisms"]) == as_rigid_bodies(data), seed
        assert found["Dsi"] == as_rigid_bodies(data, supported=False)[0] == found["Ds"] - found["Dse"], seed
        stable += not found["mechanisms"]
        if seed < 8:
            assert_sound(solution)
    assert 5 < stable < 35


def test_inextensible_members_remove_the_translations_that_the_sway_analysis_removes():
    for seed in range(40):
        problem = tutor.from_dict(framework(Random(seed), 2))
        found, structure = values(tutor.solve(problem)), problem._model.structure
        possible = translations(structure, list(structure.joints))
        loose, tight = (
            len(find_sway(structure, constraints(structure, elements), possible).modes)
            for elements in ((), structure.members + structure.bars)
        )
        assert found["Dk"] - found["Dk_inextensible"] == loose - tight, seed
