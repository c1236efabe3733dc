"""A solution is in fractions or in decimals, and not in both."""

import re

from support import assert_sound, solved
from support.soundness import printed_equations

FRAME = """joints: {{A: [0, 0], B: [{}a, {}a], C: [9a, {}a]}}
supports: {{A: fixed, C: pinned}}
loads: [{{member: AB, udl: w}}]
"""


def test_tidy_answers_keep_their_fractions():
    assert not re.search(r"\d\.\d{3}", " ".join(printed_equations(solved(FRAME.format(0, 9, 9)))[:12]))


def test_an_awkward_surd_makes_decimals_of_it_all_unless_exactness_is_asked_for():
    problem = FRAME.format(4, 5, 5)
    assert r"\sqrt{41}" not in " ".join(printed_equations(solved(problem)))
    assert r"\sqrt{41}" in solved(problem + "options: {exact: true}").render()


def test_several_long_fixed_end_moments_are_worked_load_by_load():
    solution = solved("""joints: {A: 0, B: 9}
supports: {A: fixed, B: roller}
loads:
  - {member: AB, udl: 5, from: 1, to: 4}
  - {member: AB, varying: [0, 8], from: 3, to: 8}
  - {member: AB, moment: 7, at: 2}
""")
    lines = printed_equations(solution)
    assert max(map(len, lines)) < 400
    assert sum(line.startswith("M_{AB,") for line in lines) == 3
    assert_sound(solution)
