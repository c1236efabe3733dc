"""Times whole processes, ours and our peers', in one run. Give names of rows to run only those. Unix only."""

import os
import platform
import subprocess
import sys
import tempfile
import time
from importlib.metadata import version
from pathlib import Path
from statistics import median

HERE = Path(__file__).resolve().parent
RUNS = 7
SCRATCH = tempfile.TemporaryDirectory()
OUT = Path(SCRATCH.name)
# As for a user, whose installer compiles the code once.
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}


def once(words):
    """Seconds, and the peak megabytes of the largest process."""
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *words], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=ENVIRONMENT
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: python {' '.join(words)}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def measured(*commands):
    """In turns, so that a slow spell of the machine falls on both. A first turn warms the caches, unless it is long."""
    turns = [[once(words) for words in commands]]
    if turns[0][0][0] < 20:
        turns = [[once(words) for words in commands] for _ in range(RUNS)]
    return [(median(seconds for seconds, _ in runs), max(memory for _, memory in runs)) for runs in zip(*turns)]


def tutor(*words):
    return "-m", "tutor", *map(str, words)


def solve(path, ending="md"):
    return tutor("solve", path, "-o", OUT / f"{path.stem}.{ending}")


def peer(name, argument):
    return str(HERE / "peers" / name), argument


def spans(count):
    joints = ", ".join(f"J{n}: {n}L" for n in range(count + 1))
    rollers = ", ".join(f"J{n}: roller" for n in range(1, count + 1))
    members = ", ".join(f"J{n}-J{n + 1}" for n in range(count))
    path = OUT / f"spans-{count}.yaml"
    path.write_text(
        f"joints: {{{joints}}}\nsupports: {{J0: pinned, {rollers}}}\nloads: [{{member: [{members}], udl: w}}]"
    )
    return path


def handout(students):
    return tutor(
        "handout", HERE / "problems/assignment.set.yaml", "-o", OUT / f"class-{students}", "--variants", students
    )


PORTAL = HERE.parent / "problems/frames/portal-sway.yaml"
IMPORT = "import sympy", ("-c", "import sympy")
ROWS = {
    "portal-md": (solve(PORTAL), *IMPORT, "2x, 300 MB"),
    "portal-pdf": (solve(PORTAL, "pdf"), *IMPORT, "3x, 300 MB"),
    "portal-pynite": (solve(PORTAL), "PyNite", peer("pynite_frames.py", "portal"), "0.75x"),
    "30-spans": (solve(spans(30)), "SymPy Beam", peer("sympy_beam.py", "30"), "0.75x"),
    "ten-storeys": (
        solve(HERE / "problems/ten-storeys.yaml"),
        "PyNite",
        peer("pynite_frames.py", "tower"),
        "3x, 500 MB",
    ),
    "300-spans": (solve(spans(300)), "our 30 spans", solve(spans(30)), "15x"),
    "six-slopes": (solve(HERE / "problems/six-slopes.yaml"), "", None, "seconds"),
    "collapse": (solve(HERE / "problems/collapse-five-storeys.yaml"), "", None, "10 s"),
    "100-students": (handout(100), "20 students", handout(20), "60 s, flat memory"),
}

if __name__ == "__main__":
    libraries = ", ".join(f"{name} {version(name)}" for name in ("sympy", "PyNiteFEA"))
    print(f"Python {platform.python_version()}, {os.cpu_count()} cores, {platform.machine()}, {libraries}\n")
    print(
        "| Run | Time | Memory | Against | Its time | Its memory | Ratio | Target |\n|---|--:|--:|---|--:|--:|--:|---|"
    )
    for name in sys.argv[1:] or ROWS:
        ours, label, theirs, target = ROWS[name]
        (seconds, memory), *others = measured(*filter(None, (ours, theirs)))
        other = others[0] if others else None
        against = f"{other[0]:.2f} s | {other[1]:.0f} MB | {seconds / other[0]:.2f}x" if other else "| |"
        print(f"| {name} | {seconds:.2f} s | {memory:.0f} MB | {label} | {against} | {target} |", flush=True)
