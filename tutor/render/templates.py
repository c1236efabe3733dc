"""Finding and running templates: the user's first, then the tutor's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from pickle import UnpicklingError
from typing import Any
from warnings import warn

import jinja2
from jinja2 import (
    Environment,
    FileSystemLoader,
    StrictUndefined,
    Template,
    TemplateError,
    TemplateNotFound,
    TemplateSyntaxError,
)
from jinja2.bccache import Bucket, FileSystemBytecodeCache
from jinja2.exceptions import SecurityError
from jinja2.ext import Extension
from jinja2.sandbox import SandboxedEnvironment

from tutor import resources
from tutor.errors import ProblemError, choices
from tutor.render.released import checksums, released


def listed(items: Iterable[object], last: str = "and") -> str:
    """A, B and C."""
    words = [str(item) for item in items]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


class _LineBreaksAreSpaces(Extension):
    """In wording a line break parts two words, so it must outlast the trimming that layouts need."""

    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        return source.replace("%}\n", "%} \n") if name and name.startswith("wording/") else source


def _environment(folder: Path, kind: type[Environment]) -> Environment:
    # Braces are LaTeX's and Typst's own, so comments take other marks than Jinja's usual {# #}.
    environment = kind(
        loader=FileSystemLoader(folder),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        comment_start_string="{##",
        comment_end_string="##}",
        auto_reload=False,
        optimized=False,  # Folding constants costs more than it saves in one run.
        extensions=[_LineBreaksAreSpaces],
    )
    environment.filters["listed"] = listed
    return environment


class _Compiled(FileSystemBytecodeCache):
    """Compiling is a third of a small run. Jinja keeps the code in a private folder, and sees when a file changes."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, EOFError, ValueError, UnpicklingError):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)

    def get_source_checksum(self, source: str) -> str:
        """The code depends on the settings in this file, too."""
        return super().get_source_checksum(f"{jinja2.__version__} {Path(__file__).stat().st_mtime} {source}")


@cache
def _built_in() -> Environment:
    environment = _environment(resources.folder("templates"), Environment)
    with suppress(OSError, RuntimeError):  # With no safe folder to write in, each run compiles afresh.
        environment.bytecode_cache = _Compiled(pattern="structural-tutor-%s.cache")
    return environment


class TemplateWarning(UserWarning):
    """Part of a user's templates was written for an earlier release, and has been set aside."""


class Templates:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        self.warnings: list[str] = []
        self._own: dict[str, Template] = {}
        self._set_aside: set[str] = set()
        """The layouts and passages, as `file:block`, that give way to the built-in ones."""
        if folder is not None:
            self._load(folder)

    def _load(self, folder: Path) -> None:
        """A misnamed file or block would be ignored without a word, so each is checked."""
        environment, known = _environment(folder, SandboxedEnvironment), _built_in().list_templates(["j2"])
        names = environment.list_templates(["j2"])
        if not names:
            remedy = "Give a folder with wording/ or layout/ in it; `tutor templates DIR` writes one to start from."
            raise ProblemError("there are no templates here", remedy, file=str(folder))
        untouched = 0
        for name in names:
            if name not in known and not any(key.startswith(f"{name}:") for key in released()):
                raise ProblemError(
                    "the tutor has no template of this name", choices(name, known), file=str(folder / name)
                )
            with self._blamed(name):
                self._own[name] = environment.get_template(name)
            # A copy that was never edited asks for nothing, and its words may no longer suit the working.
            copied = {key for key, own in _checksums(environment, name).items() if released().get(key) == own}
            self._set_aside |= copied
            untouched += sum(map(_has_changed, copied))
            blocks = _built_in().get_template(name).blocks if name in known else {}
            own = self._own[name].blocks if name.startswith("wording/") else {}
            gone = [block for block in own if block not in blocks and f"{name}:{block}" not in copied]
            for block in gone:
                if f"{name}:{block}" not in released():
                    raise ProblemError(
                        f"there is no passage '{block}'", choices(block, blocks), file=str(folder / name)
                    )
            if gone:
                subject = f"{listed(map(repr, gone))} {'has' if len(gone) == 1 else 'have'}"
                self._warn(name, f"{subject} gone, so the built-in wording is used instead")
        if untouched:
            self._warn("", f"{untouched} unedited passages are an earlier release's, so the built-in ones are used")

    def _warn(self, name: str, cause: str) -> None:
        remedy = "`tutor templates DIR` writes out the present ones."
        self.warnings.append(f"{Path(self.folder or '') / name}: {cause}. {remedy}")
        warn(self.warnings[-1], TemplateWarning, stacklevel=1)

    def _run_own(self, name: str, key: str, run: Callable[[Template], Any]) -> Any:
        """The user's, unless it fails because it was written for working that has since changed."""
        if key not in self._set_aside:
            try:
                with self._blamed(name):
                    return run(self._own[name])
            except ProblemError as error:
                if not _has_changed(key) or isinstance(error.__context__, SecurityError):
                    raise
                self._set_aside.add(key)
                what = f"the passage '{key.partition(':')[2]}'" if ":" in key else "the layout"
                self._warn(name, f"{what} no longer fits ({error.cause}), so the built-in one is used")
        return run(_built_in().get_template(name))

    @contextmanager
    def _blamed(self, name: str) -> Iterator[None]:
        try:
            yield
        except (TemplateError, TypeError, ValueError, LookupError, ArithmeticError) as error:
            line, trace = getattr(error, "lineno", None), error.__traceback__
            while trace and not isinstance(error, TemplateSyntaxError):
                if template := trace.tb_frame.f_globals.get("__jinja_template__"):
                    line = template.get_corresponding_lineno(trace.tb_lineno)
                trace = trace.tb_next
            cause = f"the template fails: {getattr(error, 'message', None) or error}"
            remedy = "Compare it with the original, which `tutor templates DIR` writes out."
            raise ProblemError(cause, remedy, line, str(Path(self.folder or "") / name)) from None

    def is_own(self, name: str) -> bool:
        return name in self._own and name not in self._set_aside

    def passage(self, key: str, fields: Mapping[str, Any], read: Callable[[str], Any]) -> Any:
        """One block of wording, run through `read`. A user's file need hold only the blocks that it changes."""
        file, _, block = key.partition(".")
        name = f"wording/{file}.j2"

        def run(template: Template) -> Any:
            return read("".join(template.blocks[block](template.new_context(dict(fields)))))

        if name in self._own and block in self._own[name].blocks:
            return self._run_own(name, f"{name}:{block}", run)
        return run(_built_in().get_template(name))

    def layout(self, name: str, **fields: Any) -> str:
        def run(template: Template) -> str:
            return template.render(fields) + "\n"

        return str(self._run_own(name, name, run)) if name in self._own else run(_built_in().get_template(name))


def _checksums(environment: Environment, name: str) -> dict[str, str]:
    assert environment.loader
    try:
        return checksums(name, environment.loader.get_source(environment, name)[0])
    except TemplateNotFound:
        return {}


def _has_changed(key: str) -> bool:
    """Whether the tutor's own passage or layout was released, and is no longer what it was."""
    return key in released() and _own_checksums(key.partition(":")[0]).get(key) != released()[key]


@cache
def _own_checksums(name: str) -> dict[str, str]:
    return _checksums(_built_in(), name)
