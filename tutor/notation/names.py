"""The letters by which the textbook calls things."""

from __future__ import annotations

from tutor.notation.terms import Name


def moment(end: str) -> Name:
    return Name("M", end)


def fixed_end_moment(end: str) -> Name:
    return Name("M", end, "F")


def shear(end: str) -> Name:
    return Name("V", end)


def axial(end: str) -> Name:
    return Name("N", end)


def reaction(joint: str, held: str, upright: bool = True) -> Name:
    """A vertical one is R among `upright` reactions, and V beside horizontal ones."""
    return Name({"x": "H", "y": "R" if upright else "V", "rotation": "M"}[held], joint)


def component(joint: str, held: str) -> Name:
    """A reaction in space, or one whose usual name is taken."""
    return Name("R", f"{'m' if held == 'rotation' else held},{joint}")


def rotation(place: str) -> Name:
    return Name("θ", place)


def chord(member: str) -> Name:
    return Name("ψ", member)


def shift(joint: str, axis: str) -> Name:
    return Name("d", f"{axis},{joint}")


def greatest_moment(end: str) -> Name:
    return Name("M", f"max,{end}")


def place_of_greatest(end: str) -> Name:
    return Name("x", f"max,{end}")
