"""Influence lines of seeded random beams and trusses, against loads placed by brute force on a grid."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, pairwise
from random import Random

import pytest

import tutor
from tutor.algebra.number import ONE, ZERO, Number
from tutor.mechanics.stability import mechanism
from tutor.mechanics.stiffness import analyse
from tutor.model.geometry import UP
from tutor.model.loads import JointForce, PointLoad

from support import assert_sound, solved, values

STEP = 0.25
HAIR = 1e-9
SUPPORTS = ["roller"] * 6 + ["pinned", "fixed", "guided"] + [None] * 4


def random_moving(random):
    count = random.choice([0, 1, 2, 2, 3, 4])
    moving = {"loads": [random.randint(2, 15) * 10 for _ in range(count)], "reversible": random.random() < 0.3}
    moving["gaps"] = [random.choice([1, 1.5, 2, 3, 6]) for _ in range(count - 1)]
    if not count or random.random() < 0.25:
        moving |= {"udl": random.randint(2, 30)} | random.choice([{}, {"length": random.choice([2, 3.5, 5, 30])}])
    return moving


def random_beam(random, anywhere=False):
    while True:
        names = "ABCDE"[: random.randint(2, 5)]
        xs = list(
            accumulate((random.choice([2, 3, 4.5, 6]) for _ in names[1:]), initial=random.choice([0, 0, 0, -2, 3]))
        )
        supports = {name: kind for name in names if (kind := random.choice(SUPPORTS))}
        if supports and set(supports.values()) == {"roller"}:
            supports[min(supports)] = "pinned"
        members = {
            (a + b)[:: random.choice([1, 1, -1])]: {"EI": random.choice(["EI"] * 4 + ["2EI"])}
            for a, b in pairwise(names)
        }
        hinges = [name for name in names[1:-1] if random.random() < 0.25]
        free = [name for name in names[1:-1] if name not in hinges]
        if free and random.random() < 0.15:
            joint = random.choice(free)
            members[random.choice([m for m in members if joint in m])]["release"] = {
                joint: random.choice(["shear", "moment"])
            }
        beam = {"joints": dict(zip(names, xs)), "members": members, "supports": supports, "hinges": hinges}
        if supports and not mechanism(tutor.from_dict(beam)._model.structure):
            break
    props = [name for name, kind in supports.items() if kind != "guided"]
    of = random.choice(["shear", "moment"] + ["reaction"] * (bool(props) and not anywhere))
    at = random.choice(
        props if of == "reaction" else [xs[0] + random.randint(0, int(2 * (xs[-1] - xs[0]))) / 2] * 4 + list(names)
    )
    moving = random_moving(random)
    if anywhere and moving["loads"]:
        moving.pop("length", None)
    if random.random() < 0.2:
        beam["loads"] = [
            {"member": random.choice(list(members)), "udl": 4},
            {"member": min(members), "force": 20, "at": 0.75},
        ]
    beam["convention"] = random.choice(["clockwise", "counterclockwise"])
    return beam | {"influence": {"of": of} | ({} if anywhere else {"at": at}), "moving": moving}


def random_truss(random):
    panels, width = random.randint(2, 6), random.choice([2, 3, 4])
    heights = [random.choice([3, 3, 3, 4]) for _ in range(panels + 1)]
    joints = {f"L{i}": [i * width, 0] for i in range(panels + 1)} | {
        f"U{i}": [i * width, h] for i, h in enumerate(heights)
    }
    bars = [f"L{i}-U{i}" for i in range(panels + 1)] + [f"{row}{i}-{row}{i + 1}" for row in "LU" for i in range(panels)]
    for i in range(panels):
        bars += random.sample([f"L{i}-U{i + 1}", f"L{i + 1}-U{i}"], 2 if random.random() < 0.07 else 1)
    held = sorted(random.sample(range(panels + 1), 3 if random.random() < 0.15 else 2))
    supports = {f"L{i}": "roller" if n else "pinned" for n, i in enumerate(held)}
    row = random.choice("LLU")
    influence = random.choice(
        [{"of": "axial", "member": random.choice(bars)}] * 5 + [{"of": "reaction", "at": f"L{held[-1]}"}]
    )
    influence["deck"] = [f"{row}{i}" for i in range(panels + 1)]
    return {
        "joints": joints,
        "bars": bars,
        "supports": supports,
        "influence": influence,
        "moving": random_moving(random),
    }


class BruteForce:
    """A stiffness analysis for a unit load at each point of a grid, and a hair to either side of it."""

    def __init__(self, data):
        self.data, self.model = data, tutor.from_dict(data)._model
        self.structure, self.deck = self.model.structure, self.model.influence.deck
        self.x = {joint: self.model.sample(place.x) for joint, place in self.structure.joints.items()}
        self.first, self.last = self.x[self.deck[0]], self.x[self.deck[-1]]
        self.grid = [self.first + STEP * i for i in range(round((self.last - self.first) / STEP) + 1)]
        self.analyses = {}

    def analysis(self, x):
        if x not in self.analyses:
            a, b = next(pair for pair in pairwise(self.deck) if x <= self.x[pair[1]])
            share = Number.of(Fraction((x - self.x[a]) / (self.x[b] - self.x[a])))
            loaded = replace(self.structure, forces=(JointForce(a, 1 - share, -UP), JointForce(b, share, -UP)))
            if self.structure.members:
                own = self.structure.member[a, b]
                load = PointLoad(ONE, -UP, own.length * (share if own.start.near == a else 1 - share))
                members = tuple(replace(m, loads=(load,) * (m is own)) for m in self.structure.members)
                loaded = replace(self.structure, members=members)
            self.analyses[x] = analyse(loaded, self.model.sample)
        return self.analyses[x]

    def ordinate(self, x, section):
        effect = self.model.influence.effect
        if not self.first <= x <= self.last:
            return 0.0
        analysis = self.analysis(x)
        if effect.bar or effect.of == "reaction":
            return analysis.axial[effect.bar] if effect.bar else analysis.reactions[effect.joint, "y"]
        left = [(self.x[j], held, r) for (j, held), r in analysis.reactions.items() if self.x[j] < section]
        left += [(x, "y", -1)] * (x < section)
        if effect.of == "shear":
            return sum(r for _, held, r in left if held == "y")
        return sum(r * {"x": 0, "y": section - at, "rotation": 1}[held] for at, held, r in left)

    def extreme(self, sign, section):
        moving = self.data["moving"]
        on = {x: [sign * self.ordinate(x + h, section) for h in (-HAIR, HAIR)] for x in self.grid}
        offsets = list(accumulate(moving["gaps"], initial=0))
        best = 0.0
        for way in (1, -1) if moving["reversible"] else (1,):
            for x, lead in ((x, lead) for x in self.grid for lead in offsets):
                under = [(load, x + way * (d - lead)) for load, d in zip(moving["loads"], offsets)]
                best = max(best, *(sum(load * on[p][side] for load, p in under if p in on) for side in (0, 1)))
                # Exactly there, a wheel at the end of the deck is on it, and one at a jump may be on either side.
                ends = {
                    p: [sign * self.ordinate(p, section)] + on[p][:: 1 if p == self.last else -1][:1]
                    for p in (self.first, self.last)
                }
                best = max(best, sum(load * max(ends.get(p) or on[p]) for load, p in under if p in on))
        strips = [STEP * (on[a][1] + on[b][0]) / 2 for a, b in pairwise(self.grid)]
        if "length" in moving:
            count = round(moving["length"] / STEP)
            best += moving["udl"] * max(sum(strips[max(i, 0) : i + count]) for i in range(-count, len(strips)))
        elif "udl" in moving:
            best += moving["udl"] * sum(max(strip, 0) for strip in strips)
        for load in self.data.get("loads", ()):
            start, stop = (self.x[joint] for joint in load["member"])
            covered = [s for s, x in zip(strips, self.grid) if min(start, stop) <= x < max(start, stop)]
            place = start + (0.75 if stop > start else -0.75)
            best += 4 * sum(covered) if "udl" in load else 20 * sign * self.ordinate(place, section)
        return sign * best

    def extremes(self):
        effect = self.model.influence.effect
        sections = [x + side * HAIR / 2 for x in self.grid for side in (-1, 1)][1:-1]
        if not effect.is_absolute:
            sections = [self.model.sample(effect.at or ZERO) + (effect.side or 1) * HAIR / 2]
        return max(self.extreme(1, z) for z in sections), min(self.extreme(-1, z) for z in sections), sections[0]


def compare_with_brute_force(data, drawn=False):
    solution, brute = solved(data), BruteForce(data)
    assert_sound(solution, drawn)
    got = values(solution)
    high, low, section = brute.extremes()
    # Between the points of the grid the exact search may do a little better, and trapezia only come near an area.
    is_exact = "udl" not in data["moving"] and "loads" not in data
    size = max(high - low, abs(high), abs(low)) + 0.1
    for exact, sampled in ((got["max"], high), (-got["min"], -low)):
        assert sampled - size * (1e-4 if is_exact else 0.02) <= exact <= sampled + size * 0.02
    for name in (name for name in got if name.startswith("y(") and name[-2] not in "+-"):
        x = min(max(float(name[2:-1]), brute.first + HAIR), brute.last - HAIR)
        assert got[name] == pytest.approx(brute.ordinate(x, section), abs=1e-6)


@pytest.mark.parametrize("seed", range(14))
def test_a_random_beam(seed):
    compare_with_brute_force(random_beam(Random(seed)), drawn=seed < 5)


@pytest.mark.parametrize("seed", range(4))
def test_the_greatest_value_anywhere_in_a_random_beam(seed):
    compare_with_brute_force(random_beam(Random(seed), anywhere=True))


@pytest.mark.parametrize("seed", range(6))
def test_a_random_truss(seed):
    compare_with_brute_force(random_truss(Random(seed)), drawn=seed < 3)
