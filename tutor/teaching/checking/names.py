"""The value that a student's name stands for, which the solution itself need not give."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from tutor.algebra.number import ONE, ZERO
from tutor.errors import ProblemError, choices
from tutor.mechanics.overhangs import skeleton_of
from tutor.methods.common.fixed_end import bending_loads
from tutor.methods.common.results import standard_name
from tutor.model.problem import Problem
from tutor.notation.terms import Name
from tutor.problem.entry import Entry
from tutor.problem.tokens import spelt
from tutor.solution.working import Result
from tutor.teaching.key_values import KeyValue, other_end

Keys = Mapping[str, KeyValue]

_OF_A_MEMBER = re.compile(r"K|k\d*|P|nu|disp\d+")
"""Values that are kept under one of their member's two names."""
_COMPONENT = re.compile(r"R_([xym]),(.+)")
_REACTIONS = {"H": "Rx", "V": "Ry", "M": "Rm"}
_LENDERS = {
    "slope-deflection": re.compile(r"FEM_.*|Delta"),
    "moment-distribution": re.compile(r"(DF|K)_.*"),
    "kani": re.compile(r"(mu|nu)_.*"),
    "indeterminacy": re.compile(r"Ds[ei]?|Dk(_inextensible)?|mechanisms"),
}
"""What belongs to the problem, whichever method it is worked by."""


class Names:
    """`worked` gives the values of a solution by a method, with the results that it is to find."""

    def __init__(self, problem: Problem, method: str, keys: Keys, worked: Callable[[str, str | None], Keys]) -> None:
        self.structure, self.method, self.keys, self.worked = problem.structure, method, keys, worked

    def key(self, written: str, entry: Entry) -> KeyValue:
        name = standard_name(spelt(re.sub(r"[\\${} ]", "", written)))
        if key := self._among(self.keys, name) or next(self._elsewhere(name), None):
            return key
        close = [known for known in self.keys if bare(known).lower() == bare(name).lower()]
        remedy = choices(close[0] if close else name, self.keys)
        if f"{name[:-1]}+)" in self.keys:
            remedy = f"The line jumps there, so give {name[:-1]}-) or {name[:-1]}+)."
        raise entry.error(f"'{written}' is not the name of a value in this problem", remedy)

    def _among(self, keys: Keys, name: str) -> KeyValue | None:
        """Under its name, or as the solution prints it."""
        kind, _, place = name.partition("_")
        if name in keys:
            return keys[name]
        is_by_ends = any(known.startswith("DF_") for known in keys)  # There, a stiffness is an end's own.
        if _OF_A_MEMBER.fullmatch(kind) and not is_by_ends and (key := keys.get(f"{kind}_{other_end(place)}")):
            return key
        if (old := _COMPONENT.fullmatch(name)) and (key := keys.get(f"R{old[1]}_{old[2]}")):
            return key
        printed = [key for key in keys.values() if as_printed(key.symbol) == name]
        if len({key.result.value for key in printed}) == 1:
            return printed[-1]
        if kind in _REACTIONS and (key := keys.get(f"{_REACTIONS[kind]}_{place}")):
            return key
        return self._left_unsaid(keys, kind, place)

    def _left_unsaid(self, keys: Keys, kind: str, place: str) -> KeyValue | None:
        """What a student writes in a table though the solution has no line for it."""
        end = next((end for end in self.structure.member if end.label == place), None)
        fellow = next((key for key in keys.values() if key.name.startswith(f"{kind}_")), None)
        if not (end and fellow and kind in ("FEM", "DF")):
            return None
        skeleton = skeleton_of(self.structure)
        if kind == "FEM" and end not in skeleton.ends:
            return keys.get(f"M_{place}")  # An overhang's.
        is_pin = kind == "DF" and skeleton.ends_at(end.near) == [end] and skeleton.is_pinned(end)
        if kind == "FEM":
            is_zero = not bending_loads(self.structure.member[end])
        else:
            is_zero = end not in skeleton.ends or self.structure.holds(end.near, "rotation")
        if not (is_pin or is_zero):
            return None  # It is in a part that the solution does not work.
        result = Result(replace(fellow.symbol, sub=place), ONE if is_pin else ZERO, fellow.result.unit)
        return replace(fellow, name=f"{kind}_{place}", result=result, line=None, repeats=True)

    def _elsewhere(self, name: str) -> Iterator[KeyValue]:
        """Such as the deflection of an overhang's tip, which a solution gives only if `find` asks for it."""
        for method, lends in _LENDERS.items():
            with suppress(ProblemError):
                can_lend = method != self.method and lends.fullmatch(name)
                if can_lend and (key := self._among(self.worked(method, None), name)):
                    yield replace(key, method=method)
        # Where an influence line does not jump, either side has the one ordinate.
        for wanted in dict.fromkeys((name, re.sub(r"[-+]\)$", ")", name))):
            with suppress(ProblemError):
                keys = self.worked(self.method, wanted)
                if key := keys.get(_in_figures(wanted)) or keys.get(wanted):
                    yield key


def _in_figures(name: str) -> str:
    """y(2.5) for y(2.50)."""
    return re.sub(r"(\.\d*?)0*(?=[-+]?\)$)", lambda match: match[1].rstrip("."), name)


def as_printed(symbol: Name) -> str:
    return spelt(symbol.letter + f"_{symbol.sub}" * bool(symbol.sub) + f"^{symbol.sup}" * bool(symbol.sup))


def bare(name: str) -> str:
    """Without the marks that people put in or leave out."""
    return re.sub(r"[-_,^ ]", "", name)
