"""Worked solutions for structural analysis, by the hand methods that courses teach."""

import gc

# Importing SymPy makes no garbage, and the collector would spend a tenth of a small solution looking for some.
_was_collecting = gc.isenabled()
gc.disable()
try:
    from tutor.api import Check, Problem, Result, Solution, Step, compare, derive, from_dict, load, loads, solve
    from tutor.errors import CheckError, ProblemError, TutorError
finally:
    if _was_collecting and not gc.get_freeze_count():
        gc.freeze()  # Frozen and thawed, it all counts as old, and is spared the next collection as well.
        gc.unfreeze()
    if _was_collecting:
        gc.enable()

__all__ = [
    "Check",
    "CheckError",
    "Problem",
    "ProblemError",
    "Result",
    "Solution",
    "Step",
    "TutorError",
    "compare",
    "derive",
    "from_dict",
    "load",
    "loads",
    "solve",
]
