"""The commands that write a worked document."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import click

from tutor import api
from tutor.cli.library import echo_summaries
from tutor.cli.options import convention_option, file_argument, overriding_options, problem_options, together
from tutor.derivations import TOPICS
from tutor.errors import ProblemError
from tutor.render.compose import DETAILS
from tutor.render.formats import FORMATS, PAPERS

_document_options = together(
    click.option(
        "--format", type=click.Choice(FORMATS, case_sensitive=False), help="By default, from the ending of OUT, or md."
    ),
    click.option(
        "-o", "--output", metavar="OUT", type=click.Path(path_type=Path), help="A file, in place of standard output."
    ),
    click.option(
        "--detail", type=click.Choice(DETAILS), default="full", show_default=True, help="How much working to show."
    ),
    click.option(
        "--paper",
        type=click.Choice(PAPERS, case_sensitive=False),
        default="a4",
        show_default=True,
        help="For PDF and LaTeX.",
    ),
    click.option(
        "--templates", metavar="DIR", type=click.Path(path_type=Path), help="A folder of your own wording or layout."
    ),
)


def _deliver(solution: api.Solution, format: Any, output: Path | None, **settings: Any) -> None:
    if output and str(output) != "-":
        click.echo(f"Wrote {solution.save(output, format, **settings)}", err=True)
        return
    if format == "pdf" and sys.stdout.isatty():
        raise ProblemError("a PDF cannot be shown in a terminal", "Name a file for it: -o solution.pdf")
    document = solution.render(format or "md", **settings)
    click.echo(document if isinstance(document, bytes) else document.encode(), nl=False)


def _load(file: Path, output: Path | None) -> api.Problem:
    if output and os.path.realpath(output) == os.path.realpath(file):
        raise ProblemError("the solution would overwrite the problem", "Give -o another name.", file=str(file))
    return api.load(file)


def _overrides(options: dict[str, Any]) -> dict[str, Any]:
    """Takes out the options that change the problem, leaving those for the document."""
    return {name: options.pop(name) for name in ("convention", "given", "time_limit")}


@click.command()
@problem_options
@_document_options
def solve(file: Path, method: str | None, **options: Any) -> None:
    """Write the worked solution of a problem file."""
    solution = api.solve(_load(file, options["output"]), method, **_overrides(options))
    _deliver(solution, **options)


@click.command()
@file_argument
@click.argument("other", required=False, type=click.Path(path_type=Path))
@click.option(
    "--method",
    "--methods",
    "methods",
    metavar="NAME,...",
    multiple=True,
    help="It may be repeated. By default, those that suit one file, or an exact one for two.",
)
@overriding_options
@_document_options
def compare(file: Path, other: Path | None, methods: tuple[str, ...], **options: Any) -> None:
    """Compare methods on one file, or two files with each other.

    \b
      tutor compare frame.yaml --methods portal,cantilever,factor
      tutor compare fixed.yaml hinged.yaml -o effects.pdf
    """
    names = [name.strip() for listed in methods for name in listed.split(",") if name.strip()]
    problems = [_load(path, options["output"]) for path in (file, other) if path]
    solution = api.compare(*problems, methods=names, **_overrides(options))
    _deliver(solution, **options)


@click.command()
@click.argument("topic", required=False)
@convention_option
@_document_options
def derive(topic: str | None, convention: Any, **options: Any) -> None:
    """Derive a standard result, or with no TOPIC list them."""
    if topic:
        _deliver(api.derive(topic, convention=convention or "clockwise"), **options)
        return
    echo_summaries({name: f"derive-{name}.summary" for name in TOPICS})
