import json
import os
import re
import sys
import zipfile

import pytest
from click.testing import CliRunner

from tutor.cli import main
from tutor.derivations import TOPICS
from tutor.mechanics import fixed_end
from tutor.methods import METHODS

from support import EXAMPLES, LIBRARY, ROOT
from support.programs import command, run

PORTAL = str(EXAMPLES["portal-unequal-legs"])


@pytest.fixture
def tutor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def test_markdown_goes_to_standard_output(tutor):
    assert tutor("solve", PORTAL).stdout.startswith("# Portal frame with unequal legs\n")


@pytest.mark.parametrize(
    ("name", "start"), [("a.pdf", b"%PDF"), ("a.HTML", b"<!DOCTYPE"), ("a.tex", b"\\document"), ("a.json", b"{")]
)
def test_the_ending_picks_the_format(tutor, tmp_path, name, start):
    assert tutor("solve", PORTAL, "-o", name).exit_code == 0
    assert (tmp_path / name).read_bytes().startswith(start)


def test_flags_override_the_file(tutor):
    flags = "--format", "json", "--method", "kinematics", "--convention", "counterclockwise", "--set", "L=400 cm"
    data = json.loads(tutor("solve", EXAMPLES["given-values"], *flags).stdout)
    assert (data["method"], data["results"]["M_AB"]["value"]) == ("kinematics", 24)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("solve", "absent.yaml"), "absent.yaml: cannot read the file"),
        (("solve", PORTAL, "--method", "slope-deflexion"), "Did you mean 'slope-deflection'"),
        (("solve", PORTAL, "--method", "shape-factor"), "use slope-deflection"),
        (("solve", PORTAL, "--set", "L"), "--set L=6"),
        (("solve", PORTAL, "--set", "Q=2"), "no such symbol"),
        (("solve", PORTAL, "-o", "a.docx"), "does not say which format"),
        (("solve", PORTAL, "-o", PORTAL, "--format", "md"), "would overwrite the problem"),
        (("examples", "show", "portal-swey"), "Did you mean 'portal-sway'"),
    ],
)
def test_refusals_exit_with_2(tutor, words, message):
    done = tutor(*words)
    assert (done.exit_code, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_refusal_or_a_failed_check_leaves_earlier_output_whole(tutor, tmp_path, monkeypatch):
    (tmp_path / "out.md").write_text("earlier")
    (tmp_path / "bad.yaml").write_text("joints: {A: 0, B: 4}\nsuports: {A: fixed}\n")
    done = tutor("solve", "bad.yaml", "-o", "out.md")
    assert done.exit_code == 2
    assert "bad.yaml, line 2: unknown key 'suports'\n  Did you mean 'supports'?" in done.stderr
    monkeypatch.setitem(fixed_end.CASES, "uniform", fixed_end.CASES["rising"])
    assert tutor("solve", PORTAL, "-o", "out.md").exit_code == 3
    assert (tmp_path / "out.md").read_text() == "earlier"


@pytest.mark.parametrize(("word", "names"), [("methods", METHODS), ("derive", TOPICS)])
def test_lists(tutor, word, names):
    assert [line.split()[0] for line in tutor(word).stdout.splitlines() if line[0] != " "] == list(names)


def test_the_examples_are_listed_with_their_titles(tutor):
    listing = tutor("examples").stdout
    assert re.findall(r"(?m)^  (\S+)", listing) == list(LIBRARY)
    assert re.search(r"Frames:.*portal-sway +Portal frame with sway", listing, re.S)


@pytest.mark.parametrize("name", [name for name in LIBRARY if name.endswith(".set")])
def test_a_set_is_copied_with_its_problems(tutor, name):
    assert tutor("examples", "copy", name.removesuffix(".set"), "course").exit_code == 0
    assert tutor("validate", f"course/{name}.yaml").exit_code == 0


def test_an_example_is_copied_but_never_over_a_file(tutor, tmp_path):
    assert tutor("examples", "copy", "portal-sway").exit_code == 0
    assert (tmp_path / "portal-sway.yaml").read_text() == tutor("examples", "show", "portal-sway").stdout
    assert "exists already" in tutor("examples", "copy", "portal-sway").stderr


def test_copied_templates_give_the_same_document(tutor):
    tutor("templates", "mine")
    assert tutor("solve", PORTAL, "--templates", "mine").stdout == tutor("solve", PORTAL).stdout


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_that_is_not_utf8_gets_whole_output(encoding, tmp_path):
    path = tmp_path / "p.yaml"
    path.write_text("title: Träger θ\njoints: {A: 0, B: 4}\nsupports: {A: fixed, B: fixed}\n", encoding="utf-8")
    settings = {"env": os.environ | {"PYTHONIOENCODING": encoding}}
    assert command("solve", path, **settings).stdout.startswith("# Träger θ")
    refused = command("solve", path, "--method", "θ", **settings)
    assert refused.returncode == 2
    assert "Traceback" not in refused.stderr


def test_a_numeric_problem_is_solved_without_loading_heavy_libraries():
    script = f"import sys, tutor; tutor.solve(tutor.load({PORTAL!r})).render(); print(sorted(sys.modules))"
    loaded = run(sys.executable, "-c", script).stdout
    assert "'tutor.methods.displacement.slope_deflection'" in loaded
    assert not [name for name in ("numpy", "typst", "flask") if f"'{name}'" in loaded]


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    assert run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT).returncode == 0
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    settings = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = run(sys.executable, "-c", "import tutor.resources as r; print(r.folder('templates'))", **settings)
    assert where.stdout.startswith(str(tmp_path))
    assert command("examples", "copy", "portal-sway", **settings).returncode == 0
    assert command("solve", "portal-sway.yaml", "-o", "a.pdf", **settings).returncode == 0
    assert (tmp_path / "a.pdf").stat().st_size > 20_000
