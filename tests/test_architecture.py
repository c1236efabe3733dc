"""Imports run one way, in the order of the table in docs/architecture.md."""

import re

from support import ROOT


def test_each_package_imports_only_from_those_above_it():
    table = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("## ")[1]
    layers = ["errors", "resources", *re.findall(r"`(\w+)`", "".join(re.findall(r"(?m)^\|[^|]*", table)))]
    upward = []
    for path in (ROOT / "tutor").rglob("*.py"):
        own = path.relative_to(ROOT / "tutor").parts[0].removesuffix(".py")
        if own.startswith("__"):
            continue
        for dotted, listed in re.findall(r"from tutor(?:\.(\w+)| import (.*))", path.read_text(encoding="utf-8")):
            names = [dotted] if dotted else listed.split(", ")
            upward += [(path.name, own, name) for name in names if layers.index(name) > layers.index(own)]
    assert upward == []


def test_only_the_algebra_looks_inside_a_number():
    inside = re.compile(r"\._(scale|function)\b(?!\()|algebra(\.| import )(rings|rational|factoring)|sympy\.polys")
    outside = (path for path in (ROOT / "tutor").rglob("*.py") if "algebra" not in path.parts)
    assert [path.name for path in outside if inside.search(path.read_text(encoding="utf-8"))] == []
