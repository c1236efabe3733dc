"""Finding and running templates: the user's first, then the tutor's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from pickle import UnpicklingError
from typing import Any

import jinja2
from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template, TemplateError, TemplateSyntaxError
from jinja2.bccache import Bucket, FileSystemBytecodeCache
from jinja2.ext import Extension
from jinja2.sandbox import SandboxedEnvironment

from tutor import resources
from tutor.errors import ProblemError, choices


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


class Templates:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder
        self._own: dict[str, Template] = {}
        if folder is not None:
            self._load(folder)

    def _load(self, folder: Path) -> None:
        """A misnamed file or block would be ignored without a word, so each is checked."""
        environment, known = _environment(folder, SandboxedEnvironment), _built_in().list_templates(["j2"])
        names = environment.list_templates(["j2"])
        if not names:
            remedy = "Give a folder with wording/ or layout/ in it; `tutor templates DIR` writes one to start from."
            raise ProblemError("there are no templates here", remedy, file=str(folder))
        for name in names:
            if name not in known:
                raise ProblemError(
                    "the tutor has no template of this name", choices(name, known), file=str(folder / name)
                )
            with self._blamed(name):
                self._own[name] = environment.get_template(name)
            blocks = _built_in().get_template(name).blocks
            for block in self._own[name].blocks if name.startswith("wording/") else ():
                if block not in blocks:
                    raise ProblemError(
                        f"there is no passage '{block}'", choices(block, blocks), file=str(folder / name)
                    )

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
        return name in self._own

    def passage(self, key: str, fields: Mapping[str, Any], read: Callable[[str], Any]) -> Any:
        """One block of wording, run through `read`. A user's file need hold only the blocks that it changes."""
        file, _, block = key.partition(".")
        name = f"wording/{file}.j2"

        def run(template: Template) -> Any:
            return read("".join(template.blocks[block](template.new_context(dict(fields)))))

        if name in self._own and block in self._own[name].blocks:
            with self._blamed(name):
                return run(self._own[name])
        return run(_built_in().get_template(name))

    def layout(self, name: str, **fields: Any) -> str:
        if name in self._own:
            with self._blamed(name):
                return self._own[name].render(fields) + "\n"
        return _built_in().get_template(name).render(fields) + "\n"
