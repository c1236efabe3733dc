"""The command that makes an assignment."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path

import click

from tutor.errors import ProblemError
from tutor.render.compose import DETAILS
from tutor.render.templates import Templates

FORMATS = ("pdf", "tex", "md", "html", "moodle")
MOST_VARIANTS = 10_000

_PATH = click.Path(path_type=Path)


def _warn(message: str) -> None:
    click.echo(f"warning: {message}", err=True)


@contextmanager
def _tidy_on_termination() -> Iterator[None]:
    """So that being told to stop clears the draft away, as Ctrl-C does."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@click.command()
@click.argument("file", metavar="SET", type=_PATH)
@click.option("-o", "--output", "folder", metavar="DIR", required=True, type=_PATH, help="The folder to write into.")
@click.option("--variants", metavar="N", type=click.IntRange(1, MOST_VARIANTS), help="How many numbered variants.")
@click.option("--students", metavar="LIST.csv", type=_PATH, help="A class list. Each student gets a variant.")
@click.option("--seed", metavar="S", default="0", show_default=True, help="Any text. Another seed gives other values.")
@click.option("--format", type=click.Choice(FORMATS, case_sensitive=False), default="pdf", show_default=True)
@click.option("--paper", type=click.Choice(("a4", "letter"), case_sensitive=False), help="By default, the set's own.")
@click.option("--convention", metavar="clockwise|counterclockwise", help="By default, each problem's own.")
@click.option("--detail", type=click.Choice(DETAILS), default="full", show_default=True, help="Of the solutions.")
@click.option("--templates", metavar="DIR", type=_PATH, help="A folder of your own wording or layout.")
@click.option(
    "--tolerance",
    metavar="PERCENT",
    type=click.FloatRange(0, 50, min_open=True),
    default=1,
    show_default=True,
    help="The error that Moodle accepts.",
)
@click.option("--encoding", metavar="NAME", help="The class list's code page, if it is not Unicode or Western.")
@click.option("--jobs", metavar="N", type=click.IntRange(1, 61), help="Processes to use. By default, one a core.")
def handout(
    file: Path,
    folder: Path,
    variants: int | None,
    students: Path | None,
    seed: str,
    format: str,
    paper: str | None,
    convention: str | None,
    detail: str,
    templates: Path | None,
    tolerance: float,
    encoding: str | None,
    jobs: int | None,
) -> None:
    """Make question sheets, solutions and a key from a set of problems.

    \b
      tutor handout beams.set.yaml -o week-3 --students class.csv
      tutor handout beams.set.yaml -o quiz --variants 20 --format moodle
    """
    # Imported here, so that the other commands start without it.
    from dataclasses import replace

    from tutor.teaching.handouts import assignment, class_list, problem_set, student_files, workers

    if variants and students:
        raise ProblemError("--variants and --students both say how many sheets to make", "Give one of them.")
    if tolerance != tolerance:
        raise ProblemError("--tolerance is not a number", "Give a percentage, such as 2.")
    chosen = problem_set.load_set(file)
    chosen = replace(chosen.in_convention(convention) if convention else chosen, paper=paper or chosen.paper)
    people = class_list.read_class_list(students, encoding, _warn) if students else class_list.numbered(variants or 1)
    Templates(templates)  # Here, so that any warning is given once and not by each worker.
    settings = student_files.Settings(format, seed, detail, templates, Fraction(tolerance) / 100)
    bar = click.progressbar(
        length=len(people), label="Variants", show_pos=True, file=sys.stderr, hidden=not sys.stderr.isatty()
    )
    with _tidy_on_termination(), bar:
        warnings = assignment.make_assignment(
            chosen, people, folder, settings, jobs or workers.cores(), lambda: bar.update(1)
        )
    for warning in warnings:
        _warn(warning)
    written = "questions/, solutions/, " + f"{assignment.ALL_SHEETS}.{format}"
    written += "" if chosen.varies else f", {student_files.EXAMPLES}.{format}"
    count = f"{len(people)} variants" if people[1:] else "1 variant"
    click.echo(
        f"Wrote {count} to {folder}: {assignment.QUIZ if format == 'moodle' else written}, problems/ and answers.csv",
        err=True,
    )
