"""The routes. They are the page's own, and change with it."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import partial
from pathlib import PurePath
from typing import Any, TypeVar

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException

from tutor.render.compose import DETAILS
from tutor.render.formats import PAPERS
from tutor.web import jobs, page
from tutor.web.guards import guard
from tutor.web.jobs import Download, Failure, Outcome, Task, fault
from tutor.web.workers import Abandoned, Died, TimeIsUp, Workers

Field = TypeVar("Field")

_FORMATS = ("pdf", "tex", "md", "html")
_TYPES = {".pdf": "application/pdf", ".zip": "application/zip", ".html": "text/html"}
_UNAVAILABLE = 503
_SLACK = 5
"""In seconds. A method's own timer is set this much past the server's limit, so that the server's always decides."""


def create_app(workers: Workers) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.json.sort_keys = False  # type: ignore[attr-defined]  # Verdicts come in the order of the steps.
    guard(app)
    markup, assets = page.page(), page.assets()

    def work(job: Callable[..., Outcome], *arguments: object) -> Response:
        method, convention = (_field(name, str, "") or None for name in ("method", "convention"))
        task = Task(_field("text", str), method, convention, workers.time_limit + _SLACK)
        return _response(_run(workers, partial(jobs.attempt, job, task, *arguments), task))

    @app.get("/")
    def index() -> str:
        return markup

    @app.get("/page/<name>")
    def asset(name: str) -> Response:
        found = assets.get(name) or abort(404)
        return Response(found.content, mimetype=found.type)

    @app.post("/page/preview")
    def preview() -> Response:
        return _response(_run(workers, partial(jobs.attempt, jobs.preview, _field("text", str))))

    @app.post("/page/solve")
    def solve() -> Response:
        return work(jobs.solve)

    @app.post("/page/check")
    def check() -> Response:
        answers: dict[str, Any] = _field("answers", dict, {})
        if not all(isinstance(text, str) for text in answers.values()):
            abort(400, "every answer must be text")
        return work(jobs.check, answers, _field("lines", str, ""), _field("reveal", bool, False))

    @app.post("/page/download")
    def download() -> Response:
        return work(jobs.download, _word("format", _FORMATS), _word("detail", DETAILS), _word("paper", PAPERS))

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Response:
        remedy = "Open the address that `tutor serve` printed, or reload the page."
        return _response(Failure(error.code or jobs.BROKEN, [fault(str(error.description), remedy)]))

    return app


def _field(name: str, kind: type[Field], default: Field | None = None) -> Field:
    try:
        body = request.get_json()
    except RecursionError:
        body = None
    value = body.get(name, default) if isinstance(body, dict) else None
    if not isinstance(value, kind):
        abort(400, f"the request needs '{name}', as a {kind.__name__}")
    return value


def _word(name: str, known: Collection[str]) -> str:
    """By default, the first."""
    if (word := _field(name, str, next(iter(known)))) not in known:
        abort(400, f"'{name}' must be one of {', '.join(known)}")
    return word


def _run(workers: Workers, job: Callable[[], Outcome], task: Task | None = None) -> Outcome:
    try:
        return workers.run(job, task, request.environ.get("waitress.client_disconnected", bool))
    except TimeIsUp:
        cause = f"the working is not finished after {workers.time_limit:g} s"
        remedy = (
            "Put numbers in place of symbols, lengths first; analyse a smaller structure; "
            f"or allow longer with `tutor serve --time-limit {5 * workers.time_limit:g}`."
        )
    except Died:
        cause, remedy = "the working was stopped, perhaps for lack of memory", "Try again, or try a smaller problem."
    except Abandoned:
        cause, remedy = "the working was stopped", "Try again."
    return Failure(_UNAVAILABLE, [fault(cause, remedy)])


def _response(outcome: Outcome) -> Response:
    if isinstance(outcome, Download):
        headers = {"Content-Disposition": f'attachment; filename="{outcome.name}"'}
        return Response(outcome.content, 200, headers, _TYPES.get(PurePath(outcome.name).suffix, "text/plain"))
    if isinstance(outcome, Failure):
        response = jsonify(faults=outcome.faults)
        response.status_code = outcome.status
        return response
    return jsonify(outcome)
