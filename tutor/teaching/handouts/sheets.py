"""The documents of a set: question sheets, solutions, and the handout of worked examples."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count

from tutor.notation.numerals import Style
from tutor.notation.terms import Numeral
from tutor.problem.variation import decimal_text
from tutor.render import document
from tutor.render.compose import compose, parts_of
from tutor.render.document import Document, Section
from tutor.render.templates import Templates
from tutor.render.wording import Span, Spans, spans_of
from tutor.solution import blocks
from tutor.solution.blocks import Text
from tutor.solution.worksheet import scope_of
from tutor.teaching.handouts.class_list import Student
from tutor.teaching.handouts.problem_set import ProblemSet
from tutor.teaching.handouts.statement import paragraphs, question, task
from tutor.teaching.handouts.variant import Variant

_GAP = Span(" · ")
_MOST_EXTRA_DIGITS = 12


class _Unrounded(Style):
    """Every digit of a decimal that ends, and seven figures of one that does not."""

    def numeral(self, size: Fraction, extra: int = 0, is_exact: bool = True) -> Numeral:
        whole = super().numeral(size, _MOST_EXTRA_DIGITS)
        return super().numeral(size, 3) if whole.rounded else whole


@dataclass(frozen=True)
class Composer:
    """What an instructor or a class list wrote goes in as spans, and never through the wording's markup."""

    problem_set: ProblemSet
    templates: Templates
    detail: str

    def questions(self, student: Student, variants: Sequence[Variant]) -> Document:
        front = [self._identity(student, blank=True), *([Span(p)] for p in paragraphs(self.problem_set.instructions))]
        sections, figures = [Section(None, [], list(map(document.Paragraph, front)))], count(1)
        for variant in variants:
            # The title of a counting problem is apt to say what the count comes to.
            heading = self._heading(variant, titled=variant.working.method != "indeterminacy")
            sections.append(Section(None, heading, self.question(variant, figures), "question"))
        return self._document("questions", student, sections)

    def solutions(self, student: Student, variants: Sequence[Variant]) -> Document:
        identity = self._identity(student, blank=False)
        front = [Section(None, [], [document.Paragraph(identity)])] if identity else []
        return self._document("solutions", student, front + self._worked(variants))

    def examples(self, variants: Sequence[Variant]) -> Document:
        whole = self._document("examples", None, self._worked(variants, examples=True))
        return replace(whole, contents=self.words("contents"))

    def question(self, variant: Variant, figures: Iterator[int]) -> list[document.Block]:
        return self._set(variant, question(variant.problem, variant.working), figures)

    def solution(self, variant: Variant, figures: Iterator[int]) -> list[Section]:
        worked = compose(variant.working, self.detail, self.templates, figures)
        return [Section(None, [], [document.Paragraph(worked.subtitle)]), *worked.sections]

    def words(self, passage: str, **fields: object) -> Spans:
        return spans_of(Text(f"handout.{passage}", **fields), Style(), self.templates)

    def _set(self, variant: Variant, parts: Sequence[blocks.Block], figures: Iterator[int]) -> list[document.Block]:
        """Data are not rounded, so that the answers follow from the values as they are printed."""
        own = scope_of(variant.problem).style
        style = _Unrounded(own.fractions, own.always_exact, None, own.loads, own.sample)
        return [block for part in parts for block in parts_of(part, style, "full", self.templates, figures)]

    def _worked(self, variants: Sequence[Variant], examples: bool = False) -> list[Section]:
        sections, figures = [], count(1)
        for variant in variants:
            asked = self._set(variant, task(variant.problem, variant.working), figures)
            heading = self._heading(variant, titled=True, example=examples)
            sections += [Section(None, heading, asked, "problem"), *self.solution(variant, figures)]
        return sections

    def _heading(self, variant: Variant, titled: bool, example: bool = False) -> Spans:
        heading = self.words("problem", number=variant.number, example=example)
        if titled and variant.problem.title:
            heading.append(Span(f". {variant.problem.title}"))
        if variant.item.points and not example:
            heading += [Span(" ("), *self.words("points", points=variant.item.points), Span(")")]
        return heading

    def _identity(self, student: Student, blank: bool) -> Spans:
        """Whose it is. A sheet that is nobody's yet has a line for a name."""
        fields = {"name": student.name or "_" * 36 * blank, "id": student.number}
        if not (student.name or student.number) and self.problem_set.varies:
            fields["variant"] = student.id
        return _joined([*self.words("label", of=of), Span(f" {text}")] for of, text in fields.items() if text)

    def _document(self, kind: str, student: Student | None, sections: list[Section]) -> Document:
        own = self.problem_set
        title = [Span(own.title)] if own.title else self.words("title", kind=kind)
        if kind == "solutions":
            title += self.words("solutions")
        facts = [[Span(text)] for text in (own.course, own.date) if text]
        if kind != "examples" and all(item.points for item in own.items):
            total = decimal_text(sum((Fraction(item.points or 0) for item in own.items), Fraction()))
            facts.append(self.words("points", points=total))
        footer = [title]
        if student and (student.name or student.number):
            footer += [
                [Span(text)]
                for text in (student.name, student.id if student.number or "_" in student.id else "")
                if text
            ]
        elif student and own.varies:
            footer.append(self.words("variant", id=student.id))
        return Document(title, _joined(facts), sections, own.paper, _joined(footer))


def _joined(parts: Iterable[Spans]) -> Spans:
    return [span for part in parts for span in (_GAP, *part)][1:]
