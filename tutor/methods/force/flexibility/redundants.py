"""The redundants: those that the file names, and as many more as the structure has."""

from __future__ import annotations

from tutor.errors import ProblemError, choices
from tutor.mechanics.statics.bodies import Bodies
from tutor.mechanics.statics.forces import RELEASES, Force, at_end, reactions_of, tensions_of
from tutor.methods.common.results import standard_name
from tutor.methods.force.releases import choose_redundants
from tutor.solution.worksheet import Sheet


def redundants_of(sheet: Sheet) -> list[Force]:
    bodies = Bodies(sheet.structure, sheet.scope.sample)
    named = _named(sheet, bodies)
    chosen = choose_redundants(bodies, named)
    refused = next((force for force in named if force not in chosen), None)
    if refused is None:
        return chosen
    names = [force.name for force in named[: named.index(refused)]]
    alone = refused not in choose_redundants(bodies, [refused])
    if alone:
        cause = f"releasing {refused.name} leaves a mechanism: statics alone gives that force, so it is not redundant"
    elif len(names) == len(chosen):
        cause = f"the degree of indeterminacy is {len(chosen)}, so releasing {len(named)} forces leaves a mechanism"
    else:
        cause = f"releasing {refused.name} as well as {', '.join(names)} leaves a mechanism"
    remedy = f"Leave out redundants, or choose others, such as [{', '.join(force.name for force in chosen)}]."
    raise ProblemError(cause, remedy if chosen else "Leave out redundants: the structure has none.", _line(sheet))


def _line(sheet: Sheet) -> int | None:
    return sheet.problem.lines.get("redundants") or sheet.problem.lines.get("options")


def _named(sheet: Sheet, bodies: Bodies) -> list[Force]:
    structure = sheet.structure
    forces = [*reactions_of(structure), *(force for end in structure.member for force in at_end(end))]
    known = {force.name: force for force in forces + tensions_of(structure)}
    known |= {Force("N", force.far, force.joint).name: force for force in tensions_of(structure)}
    named: list[Force] = []
    for name in map(standard_name, sheet.problem.options.redundants):
        if name not in known:
            cause = f"'{name}' is not a reaction, a bar's force or a member's end force of this structure"
            raise ProblemError(cause, choices(name, known), _line(sheet))
        if known[name] in named:
            raise ProblemError(f"the redundant {name} is named twice", "Name each force once.", _line(sheet))
        if known[name] in bodies.released:
            cause = f"{name} cannot be a redundant: that end has a {RELEASES[known[name].kind]} release already"
            raise ProblemError(cause, "Choose a force that the structure carries.", _line(sheet))
        named.append(known[name])
    return named
