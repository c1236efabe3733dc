"""A problem in symbols is drawn in ordinary proportions."""

import pytest

import tutor


def drawn(text):
    return {name: float(value) for name, value in tutor.loads(text)._model.sample.values.items()}


@pytest.mark.parametrize(
    "text",
    [
        "joints: {A: 0, B: L, C: L + a}\nsupports: {A: pinned, B: roller}",
        "joints: {A: 0, B: a, C: a + L, D: L + 2a}\nsupports: {B: pinned, C: roller}",
        "joints: {A: [0, 0], B: [0, h], C: [L, h], D: [L + a, h]}\nsupports: {A: fixed, C: roller}",
        "joints: {A: 0, B: L}\nsupports: {A: fixed}\nloads: [{member: AB, force: P, at: a}]",
    ],
)
def test_an_overhang_and_the_place_of_a_load_are_a_third_of_the_span(text):
    values = drawn(text)
    assert values["a"] == pytest.approx(values["L"] / 3)


def test_a_load_in_symbols_stands_well_along_a_span_in_numbers():
    assert drawn("joints: {A: 0, B: 600}\nsupports: {A: fixed}\nloads: [{member: AB, force: P, at: a}]")["a"] == 200


def test_a_sloping_leg_is_steep_and_a_rafter_is_not():
    leg = drawn("joints: {A: [0, 0], B: [a, h], C: [a + L, h]}\nsupports: {A: fixed, C: pinned}")
    assert leg["a"] < leg["h"] < leg["L"]
    joints = "joints: {A: [0, 0], B: [0, h], C: [L/2, h + f], D: [L, h], E: [L, 0]}"
    gable = drawn(joints + "\nsupports: {A: pinned, E: pinned}")
    assert gable["f"] == pytest.approx(gable["L"] / 5)


@pytest.mark.parametrize("rigidity", ["", "EI: 20000\n", "E: E\nI: I\n"])
def test_a_settlement_bends_the_beam_about_as_much_as_its_load_does(rigidity):
    supports = "supports: {A: fixed, B: {type: roller, settles: delta}}\n"
    v = drawn(rigidity + supports + "joints: {A: 0, B: L}\nloads: [{member: AB, udl: w}]")
    stiffness = v.get("EI") or v.get("E", 20000) * v.get("I", 1)
    assert 0.1 < (3 * stiffness * v["delta"] / v["L"] ** 2) / (v["w"] * v["L"] ** 2 / 8) < 1
    assert v["delta"] < v["L"] / 50


@pytest.mark.parametrize(
    ("section", "sizes"),
    [
        ("{shape: I, b: B, d: D, tf: (D - d)/2, tw: B - b}", {"B": 120, "D": 160, "d": 120, "b": 106}),
        ("{shape: tube, d: D, t: (D - d)/2}", {"D": 160, "d": 128}),
        ("{shape: tube, d: 2R, t: R - r}", {"R": 80, "r": 64}),
        ("{shape: I, b: b, d: h + 2t, tf: t, tw: s}", {"b": 120, "h": 120, "t": 20, "s": 14}),
    ],
)
def test_a_section_has_thin_walls_however_its_sizes_are_written(section, sizes):
    assert drawn("section: " + section) == sizes


def test_what_a_section_assumes_is_said_plainly():
    (fact,) = tutor.loads("section: {shape: tube, d: D, t: (D - d)/2}")._model.implied
    assert (str(fact.smaller), str(fact.larger)) == ("d", "D")


def test_a_length_is_not_moved_by_the_values_of_rigidities_or_angles():
    beam = "joints: {A: 0, B: L, C: 2L}\nmembers: {AB: {}, BC: {EI: nEI}}\nsupports: {A: fixed, C: roller}\n"
    values = drawn(beam + "loads: [{member: AB, force: P, at: a}]")
    assert values["a"] == pytest.approx(values["L"] / 3)
    leg = "joints: {A: [0, 0], B: [h/tan(alpha), h], C: [h/tan(alpha) + L, h]}\nsupports: {A: fixed, C: roller}"
    assert drawn(leg)["h"] < drawn(leg)["L"]
