import json
from fractions import Fraction

import pytest
import sympy

import tutor
from tutor.mechanics.section import parts
from tutor.mechanics.section.outline import Outline
from tutor.methods.plastic.shape_factor.yielding import bent

from support import assert_sound, example, refusal, solved, values
from support.soundness import printed_equations

TEE = "section: {shape: T, b: b, d: d, tf: t, tw: s}\n"
BEAM = "joints: {A: 0, B: 6, C: 10}\nsupports: {A: fixed, C: roller}\nloads: [{joint: B, force: W}]\n"


def polygon(points):
    return f"section: {{shape: polygon, points: {points}}}\n"


@pytest.mark.parametrize(
    ("name", "factor"),
    [
        ("section-rectangle", "3/2"),
        ("section-diamond", "2"),
        ("section-triangle", "8 - 4*sqrt(2)"),
        ("section-circle", "16/(3*pi)"),
        ("section-hexagon", "8/5"),
    ],
)
def test_standard_shapes_are_exact(name, factor):
    assert sympy.simplify(example(name).results["S"].exact - sympy.sympify(factor)) == 0


def test_the_steps_of_a_tee():
    solution = example("section-t")
    assert [step["title"] for step in json.loads(solution.render("json"))["steps"]][1:4] == [
        "Elastic modulus",
        "Plastic modulus",
        "Shape factor",
    ]
    assert "so the equal-area axis is in the flange" in solution.render()
    assert solution.results["y_p"].exact == sympy.Rational(115, 12)
    assert "M_p" not in solution.results


NOTES_I = "section: {shape: I, b: B, d: D, tf: (D - d)/2, tw: B - b}"


def test_an_i_in_symbols_is_its_outline_less_its_void():
    named = example("section-i-symbolic")
    assert "Let $b = B - s$ be the width of the void and $d = D - 2t$" in named.render()
    for solution in (named, solved(NOTES_I)):
        lines = "".join(printed_equations(solution)).replace(" ", "")
        assert r"\boxed{\frac{BD^{2}-bd^{2}}{4}}" in lines and r"\boxed{\frac{BD^{3}-bd^{3}}{6D}}" in lines


def test_a_tee_in_symbols_names_its_web_and_has_a_formula_for_each_case():
    text = solved(TEE.replace("tw: s", "tw: t")).render()
    assert "Let $h = d - t$" in text and r"if $h \le b$" in text and "assume" not in text
    assert text.count(r"S &= \frac{Z_{p}}{Z} = \boxed{\frac{3") == 2


def test_awkward_fractions_of_one_symbol_are_decimals():
    solution = solved("section: {shape: stack, layers: [[10t, t], [t, 12t], [6t, t]]}")
    for detail in ("full", "answers"):
        assert "797.2" in solution.render(detail=detail) and "16741" not in solution.render(detail=detail)


@pytest.mark.parametrize(("name", "shown", "unshown"), [("Z", "Elastic", "Plastic"), ("Z_p", "Plastic", "Elastic")])
def test_only_one_modulus_is_worked_if_only_that_is_wanted(name, shown, unshown):
    solution = solved(f"section: {{shape: T, b: 120, d: 120, tf: 10, tw: 10}}\nfind: [{name}]\noptions: {{only: true}}")
    text = solution.render()
    assert f"{shown} modulus" in text and f"{unshown} modulus" not in text and "Shape factor\n" not in text
    assert "2300" in text and "S" in solution.results


def test_a_channel_and_a_box_bend_like_an_i_with_the_same_webs():
    sizes = {"b": 100, "d": 200, "tf": 12}
    found = [
        values(solved({"section": {"shape": shape, "tw": tw, **sizes}}))
        for shape, tw in (("I", 16), ("channel", 16), ("box", 8))
    ]
    assert found[0] == found[1] == found[2]


def test_moments_follow_the_units():
    found = solved("section: {shape: rectangle, b: 5 cm, d: 0.1 m}\nfy: 0.25 GPa")
    assert (found.results["M_p"].value, found.results["M_p"].unit) == (31_250_000, "N mm")
    assert r"31.25\ \text{kN m}" in found.render()


@pytest.mark.parametrize(("b", "case"), [(120, 1), (40, 2)])
def test_an_open_axis_gives_both_cases_and_a_formula_for_either(b, case):
    sizes = {"b": b, "d": 100, "t": 10, "s": 8}
    general, numeric = values(solved(TEE), **sizes), values(solved(TEE, given=sizes))
    for name in ("y_p", "Z_p", "S"):
        assert general[f"{name}_{case}"] == pytest.approx(numeric[name])
        assert general[f"{name}_{3 - case}"] != pytest.approx(numeric[name])
        assert general[name] == pytest.approx(numeric[name])


@pytest.mark.parametrize(("order", "place"), [(">", "(b*t + s*(d - t))/(2*b)"), ("<", "t + (s*(d - t) - b*t)/(2*s)")])
def test_an_assumption_selects_the_case(order, place):
    solution = solved(TEE + f"assume: [b*t {order} s*(d - t)]")
    assert sympy.simplify(solution.results["y_p"].exact - sympy.sympify(place)) == 0
    assert "Case" not in solution.render()
    assert_sound(solution)


@pytest.mark.parametrize("sizes", [(200, 20, 30), (30, 20, 200), (60, 90, 70)])
def test_either_fibre_may_yield_first(sizes):
    stack = "section: {shape: stack, layers: [[a, 10], [10, h], [b, 10]]}"
    sizes = dict(zip("ahb", sizes))
    general, numeric = values(solved(stack), **sizes), values(solved(stack, given=sizes))
    assert min(general["Z_top"], general["Z_bottom"]) == pytest.approx(numeric["Z"])
    assert {name: general[name] for name in numeric} == pytest.approx(numeric)


@pytest.mark.parametrize(
    "problem",
    [
        TEE + "fy: fy",
        TEE + "given: {t: 10, s: 10}",
        TEE + "given: {b: 120, d: 160, t: 12, s: 10}\nfy: 275\noptions: {curvature: true}",
        "section: {shape: tube, d: D, t: t}\nfind: [M_p]",
        "section: {shape: stack, layers: [[40, 10], [10, 40]]}\noptions: {exact: true}",
        "section: {shape: rectangle, b: 1000, d: 2}\noptions: {decimals: 2}",
        polygon("[[0, 0], [b, 0], [(a + b)/2, h], [(b - a)/2, h]]"),
        polygon("[[0, 0], [b, 0], [b, a], [b/2, a + h], [0, a]]"),
        polygon("[[0, 0], [b, 0], [b, t], [t, t], [t, b], [0, b]]") + "assume: [t < b]",
    ],
)
def test_the_working_is_sound(problem):
    assert_sound(solved(problem))


def test_given_values_leave_the_working_in_symbols_in_fractions():
    text = solved(TEE, given={"b": 120, "d": 160, "t": 12, "s": 10}).render()
    assert r"\frac{bt^{3}}{12}" in text and "0.08333" not in text and "1.813" in text


def test_given_values_that_make_a_special_case():
    trapezium = polygon("[[0, 0], [b, 0], [(a + b)/2, h], [(b - a)/2, h]]")
    assert values(solved(trapezium, given={"a": 30, "b": 30, "h": 80}))["S"] == 1.5


def test_a_slit_outline_makes_a_hollow_section():
    slit = "[[0, 0], [10, 0], [10, 10], [10, 90], [50, 90], [50, 10], [10, 10], [10, 0], [60, 0], [60, 100], [0, 100]]"
    box = "section: {shape: box, b: 60, d: 100, tf: 10, tw: 10}"
    assert values(solved(polygon(slit))) == values(solved(box))


def test_only_a_section_without_symmetry_needs_holding_sideways():
    assert "held against" in solved(polygon("[[0, 0], [9, 0], [9, 1], [1, 1], [1, 7], [0, 7]]")).render()
    assert "held against" not in example("section-trapezium").render()


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        ("section: {b: 10, d: 20}", "no shape"),
        ("section: {shape: rectangel, b: 10, d: 20}", "Did you mean 'rectangle'"),
        ("section: {shape: T, b: 10, d: 20}", "lacks tf and tw"),
        ("section: {shape: circle, d: 20, t: 2}", "takes no 't'"),
        ("section: {shape: circle, d: 20, fy: 250}", "beside 'section'"),
        ("section: {shape: rectangle, b: -10, d: 20}", "must be positive"),
        ("section: {shape: rectangle, b: 10 kN, d: 20}", "is in kN"),
        ("section: {shape: tube, d: 20, t: 10}", "no bore"),
        ("section: {shape: I, b: 100, d: 20, tf: 10, tw: 5}", "no depth is left"),
        ("section: {shape: T, b: b, d: d, tf: t, tw: 2b}", "wider than the section"),
        ("section: {shape: box, b: 100, d: 200, tf: 10, tw: 60}", "two webs"),
        (TEE + "given: {b: 100, d: 10, t: 20, s: 5}", "no depth is left"),
        ("section: {shape: stack, layers: [[10, 0]]}", "depth of layer 1"),
        ("section: {shape: stack, layers: [10, 20]}", "must be a pair"),
        (polygon("[[0, 0], [1, 1]]"), "lists 2"),
        (polygon("[[0, 0], [1, 1], [2, 2]]"), "no area"),
        (polygon("[[0, 0], [4, 0], [0, 3], [4, 3]]"), "corner 2 to 3 cuts the side from corner 4 to 1"),
        (polygon("[[0, 0], [2, 2], [4, 4], [0, 4], [2, 2], [4, 0]]"), "crosses itself"),
        (polygon("[[0, 0], [b, 0], [b, t], [0, d]]"), "assume"),
        ("section: {shape: tube, d: 100, t: 1e-9}", "so thin"),
        ("section: {shape: box, b: 1, d: 1, tf: 1e-20, tw: 1e-20}", "so thin"),
        (TEE + "options: {curvature: true}", "worked in numbers"),
        ("section: {shape: circle, d: 20}\nfind: [Zp]", "Did you mean 'Z_p'"),
    ],
)
def test_refusals(problem, words):
    error = refusal(problem)
    assert words in str(error) and error.line


def test_a_wrong_formula_fails_the_check(monkeypatch):
    right = parts.Part._solid
    monkeypatch.setattr(parts.Part, "_solid", lambda *a: right(*a)._replace(inertia=right(*a).inertia * 2))
    with pytest.raises(tutor.CheckError, match="numerical integration"):
        example("section-t")


def test_a_rectangle_reaches_eleven_eighths_at_twice_the_yield_curvature():
    text = solved("section: {shape: rectangle, b: 50, d: 100}\noptions: {curvature: true}").render()
    assert "= 1.375" in text
    assert "already $1.375M_{y}$" in tutor.derive("moment-curvature").render()


def test_the_neutral_axis_of_a_tee_moves_from_the_centroid_to_the_equal_area_axis():
    problem = tutor.loads("section: {shape: T, b: 120, d: 120, tf: 10, tw: 10}")._model
    first, last = (bent(Outline(problem.section, problem.sample), ratio) for ratio in (1, 1e4))
    assert (first.axis, first.modulus) == pytest.approx((775 / 23, 36907.2208))
    assert (last.axis, last.modulus) == pytest.approx((115 / 12, 66479.1667))


def strengths(text):
    return [strength.Mp.rational for strength in tutor.loads(BEAM + text)._model.strengths.values()]


@pytest.mark.parametrize(
    "text",
    [
        "section: {shape: rectangle, b: 100, d: 200}\nfy: 250",
        "section: {shape: rectangle, b: 100 mm, d: 20 cm}\nfy: 250 MPa\nunits: {force: kN, length: m}",
        "section: {shape: rectangle, b: 0.1, d: 0.2}\nfy: 250000",
        "members: {AB: {Mp: 250}, BC: {section: {shape: rectangle, b: 100, d: 200}}}\nfy: 250 MPa",
    ],
)
def test_a_member_takes_its_plastic_moment_from_a_section(text):
    assert strengths(text) == [250, 250]


def test_a_member_may_scale_or_replace_the_section_at_the_top():
    top = "section: {shape: circle, d: 60}\nfy: 250 MPa\n"
    assert strengths(top + "members: {AB: {Mp: 2Mp}, BC: {fy: 350 MPa}}") == [18, Fraction(63, 5)]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("section: {shape: circle, d: 60}\nMp: 10", "both Mp and a section"),
        ("fy: 250 MPa", "no section"),
        ("section: {shape: circle, d: 60}\nunits: {force: kN, length: m}", "60 m deep"),
        ("section: {shape: circle, d: 60 mm}\nfy: 250\nunits: {force: kN, length: m}", "too low"),
        (TEE, "assume"),
    ],
)
def test_refusals_of_a_member_s_section(text, words):
    assert words in str(refusal(BEAM + text))


@pytest.mark.parametrize(
    "section",
    [
        "section: {shape: T, b: 120, d: 160, tf: 12, tw: 10}\nfy: 250 MPa",
        TEE + "fy: fy\ngiven: {b: 120 mm, d: 160 mm, t: 12 mm, s: 10 mm, fy: 250 MPa}",
    ],
)
def test_a_collapse_solution_works_out_the_plastic_moment(section):
    """Z_p is 118120 mm^3, and with hinges at A and B the collapse load is (2/6 + 1/4) Mp."""
    solution = solved(BEAM + section)
    assert values(solution)["W_c"] == pytest.approx(29.53 * 7 / 12)
    assert "so the equal-area axis is in the web" in solution.render()
    assert_sound(solution)


def test_a_tube_keeps_its_differences_of_powers():
    text = solved("section: {shape: tube, d: d, t: t}").render()
    assert r"\boxed{\frac{\pi (d^{4} - h^{4})}{32d}}" in text and r"\boxed{\frac{d^{3} - h^{3}}{6}}" in text


def test_the_table_of_a_large_section_stays_whole():
    solution = solved("section: {shape: stack, layers: [[100, 20], [10, 200], [200, 20]]}")
    assert solution.render().count("| Part |") == 1 and r"(6.867 + 66.55) \times 10^{6}" in solution.render()
    assert_sound(solution)


def test_a_named_size_is_given_its_value_before_it_is_used():
    text = solved("section: {shape: I, b: b, d: d, tf: t, tw: s}\ngiven: {b: 150, d: 300, t: 12, s: 8}").render()
    assert "$w = 142$ and $h = 276$" in text and r"150 \times 300 - 142 \times 276" in text
    assert "$b = 2a$" in solved("section: {shape: polygon, points: [[0, 0], [2a, 0], [1.5a, h], [0.5a, h]]}").render()


def test_a_brief_solution_keeps_an_exact_result_and_the_working_that_leads_to_it():
    trapezium = "section: {shape: polygon, points: [[0, 0], [2a, 0], [1.5a, h], [0.5a, h]]}"
    text = solved(trapezium).render(detail="brief")
    assert r"\boxed{\frac{ah^{2}(18 - 5\sqrt{10})}{6}}" in text and r"\frac{y_{p}(c + 2a)}{3(c + a)}" in text
