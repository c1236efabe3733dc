"""The `tutor` command."""

from __future__ import annotations

import atexit
import gc
import warnings
from typing import Any

import click

from tutor.cli.console import spell_missing_letters
from tutor.cli.documents import compare, derive, solve
from tutor.cli.files import schema, validate
from tutor.cli.handout import handout
from tutor.cli.library import examples, methods, templates
from tutor.cli.options import FAILED_CHECKS, REFUSED
from tutor.cli.serve import serve
from tutor.cli.students import check, practice
from tutor.errors import CheckError, ProblemError, as_warning


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        gc.freeze()
        gc.set_threshold(50_000)  # Working is many small objects that all stay alive, so sweeping often is wasted.
        atexit.register(gc.freeze)  # Nor need Python sweep SymPy's objects on its way out.
        spell_missing_letters()
        warnings.formatwarning = as_warning
        try:
            return super().invoke(ctx)
        except (ProblemError, CheckError) as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(REFUSED if isinstance(error, ProblemError) else FAILED_CHECKS)
        except BrokenPipeError:
            raise  # Its reader has seen enough, and click ends quietly.
        except OSError as error:
            cause = (error.strerror or str(error)).lower()
            click.echo(f"error: {ProblemError(cause, 'Check the name and the disk.', file=error.filename)}", err=True)
            ctx.exit(REFUSED)


@click.group(
    cls=_Commands,
    commands=[solve, compare, derive, check, practice, serve, handout, validate, schema, methods, examples, templates],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="structural-tutor")
def main() -> None:
    """Worked solutions for structural analysis.

    \b
    To start:
      tutor examples copy portal-sway
      tutor solve portal-sway.yaml -o portal-sway.pdf

    Or work in the browser: tutor serve
    """
