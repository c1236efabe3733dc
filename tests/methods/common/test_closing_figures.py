"""The free bodies, diagrams and deflected shape, read from their shapes."""

import pytest

from tutor.figures.diagrams import MOMENT_PEN
from tutor.figures.drawing import AXIS, FORCE, SHAPE, Label, Path, in_rows
from tutor.solution.blocks import Figure

from support import EXAMPLES, example, solved, values

PORTAL = """
joints: {A: [0, 0], B: [0, 6], C: [4, 6], D: [4, 2]}
supports: {A: fixed, D: fixed}
loads: [{member: BC, udl: 20}, {joint: B, force: 40, direction: right}]
"""
ELASTIC = ("slope-deflection", "kinematics", "moment-distribution", "kani", "force")


def text(label):
    return "".join(run.text for run in label.runs)


def labels(drawing):
    return {text(shape): shape for shape in drawing.shapes if isinstance(shape, Label)}


def drawn(solution, key):
    """The caption's fields and the drawings of the last figure with this wording."""
    found = ((b, step) for step in solution._working.steps for b in step.blocks if isinstance(b, Figure))
    figure, step = [pair for pair in found if pair[0].caption.key == key][-1]
    return figure.caption.fields, figure.draw(step.scope.style)


def panel(solution, kind):
    fields, drawings = drawn(solution, "diagrams.panels")
    return drawings[fields["kinds"].index(kind)]


def paths(drawing, pen):
    return [shape.points for shape in drawing.shapes if isinstance(shape, Path) and shape.pen == pen]


@pytest.mark.parametrize("method", ELASTIC)
def test_every_elastic_method_draws_the_axial_forces_and_the_same_deflected_shape(method):
    solution = solved(PORTAL, method)
    assert any(name.startswith("−33.3") for name in labels(panel(solution, "axial")))

    def shape(own):
        curves = paths(panel(own, "deflection"), SHAPE)
        top = curves[0][-1]  # Of column AB: its height is the scale, and its sway the exaggeration.
        return [complex(p.real / top.real, 0) for p in curves[0]], top.real > 0

    (ours, sways_right), (exact, _) = shape(solution), shape(solved(PORTAL, "slope-deflection"))
    assert sways_right and ours == pytest.approx(exact, abs=0.01)


def test_the_sway_is_written_on_the_deflected_shape():
    solution = solved(PORTAL, "slope-deflection")
    assert f"{values(solution)['dx_B']:.4g}/EI" in labels(panel(solution, "deflection"))


def test_an_axial_force_that_varies_is_given_at_both_ends():
    frame = "joints: {A: [0, 0], B: [3, 4], C: [8, 4]}\nsupports: {A: pinned, C: roller}\nloads: [{member: AB, udl: 8}]"
    assert {"−26", "6"} <= labels(panel(solved(frame, "statics"), "axial")).keys()


@pytest.mark.parametrize(("side", "sign"), [("tension", -1), ("compression", 1)])
def test_moments_are_drawn_on_the_side_that_is_chosen(side, sign):
    beam = "joints: {A: 0, B: 4}\nsupports: {A: pinned, B: roller}\nloads: [{member: AB, udl: 5}]\n"
    solution = solved(f"{beam}options: {{diagrams: {side}}}", "statics")
    assert labels(panel(solution, "moment"))["10"].centre.imag * sign > 20
    assert f"on the {side} side" in solution.render()


@pytest.mark.parametrize(
    ("name", "method"),
    [("portal-sway", method) for method in ELASTIC]
    + [("collapse-portal", "plastic-kinematic"), ("collapse-propped-udl", "plastic-static")]
    + [("building-two-bays", "portal"), ("building-gravity", "substitute-frame")],
)
def test_no_caption_names_the_tension_side_when_the_other_is_chosen(name, method):
    page = solved(EXAMPLES[name].read_text() + "\noptions: {diagrams: compression}", method).render()
    assert "tension side" not in page


def test_the_figure_for_drift_is_drawn_on_the_side_that_is_chosen():
    frame = "frame: {bays: [5], storeys: [4], lateral: [20]}\nfind: [drift]\noptions: {diagrams: %s}"
    found = (drawn(solved(frame % side, "portal"), "approximate.drift_figure") for side in ("tension", "compression"))
    (_, (usual,)), (fields, (other,)) = found
    feet = [paths(drawing, MOMENT_PEN)[0][2].real for drawing in (usual, other)]
    assert fields["side"] == "compression" and feet[0] and feet[1] == pytest.approx(-feet[0])


def test_a_members_free_body_has_its_axial_force():
    solution = solved(PORTAL, "slope-deflection")
    _, drawings = drawn(solution, "shears.free_bodies")
    written = [text(shape) for drawing in drawings for shape in drawing.shapes if isinstance(shape, Label)]
    # It is the shear at both ends of CD, and the thrust at both ends of BC.
    assert written.count(f"{-values(solution)['N_BC']:#.4g}") == 4


def test_a_reaction_of_uncertain_sign_is_drawn_the_way_that_it_is_positive():
    beam = """
    joints: {A: 0, B: L, C: L + a}
    supports: {A: pinned, B: roller}
    loads: [{member: AB, udl: w}, {joint: C, force: 100P}]
    """
    drawing = panel(solved(beam, "slope-deflection"), "reactions")
    (tail, tip), *_ = (points for points in paths(drawing, FORCE) if abs(points[0].real) < 1)
    assert tip.imag > tail.imag and "RA" in labels(drawing)


def test_each_end_moment_of_a_storeyed_frame_stands_by_its_own_member():
    solution = example("two-storey-sway", "slope-deflection")
    drawing, moments = panel(solution, "moment"), values(solution)
    level = max(p.imag for points in paths(drawing, AXIS) for p in points) / 2
    for end, above in (("BC", True), ("BA", False), ("ED", True), ("EF", False)):
        label = labels(drawing)[f"{abs(moments[f'M_{end}']):#.4g}"]
        assert label.turned and (label.centre.imag > level) == above


def test_the_closing_figure_of_a_portal_takes_under_half_a_page():
    _, drawings = drawn(solved(PORTAL, "slope-deflection"), "diagrams.panels")
    assert len(drawings) == 5 and sum(row.size.imag for row in in_rows(drawings)) < 360
