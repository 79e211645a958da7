"""The questions stage: every competency question gets its expected answer over the inferred graph."""

from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from ontoproof.base.errors import ReadError
from ontoproof.base.findings import Finding, Location, counted
from ontoproof.base.paths import display_path
from ontoproof.checks.queries.findings import RULES_OF_DOUBTS, doubt_findings, unanswered
from ontoproof.checks.questions.errors import NoInferences
from ontoproof.checks.questions.judging import judge
from ontoproof.checks.questions.question import Question, read_question
from ontoproof.checks.questions.reuse import Reuse
from ontoproof.checks.questions.rules import unseen_inference
from ontoproof.checks.questions.rules.broken_question import BROKEN_QUESTION
from ontoproof.checks.questions.rules.known_failure import KNOWN_FAILURE
from ontoproof.checks.questions.rules.stray_answer import STRAY_ANSWER
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.run import Outcome, Run
from ontoproof.rdf.sparql.errors import QueryError
from ontoproof.rdf.sparql.evaluation import Answer
from ontoproof.syntax.reading import unreadable

if TYPE_CHECKING:
    from ontoproof.checks.questions.asking import Asker


def check(run: Run) -> Outcome:
    paths = run.project.layout.questions
    try:
        return _check_remotely(run) if run.endpoint is not None else _check_locally(run)
    except (NoInferences, TimeoutError, Failed, Refused) as error:
        cause = str(error) or f"HermiT gave no class hierarchy within {run.timeout:g} s"
        finding = BROKEN_QUESTION.finding(
            f"no question could be asked: {cause}", Location(display_path(paths[0]), 1), help="Run the reason stage."
        )
        return Outcome([finding], "no inferred graph")


def _check_locally(run: Run) -> Outcome:
    @cache
    def asker() -> "Asker":
        from ontoproof.checks.questions.asking import Asker

        return Asker(run)

    def answer(question: Question) -> Answer:
        return asker().answer(question.parsed)

    paths, reuse = run.project.layout.questions, Reuse(run) if run.use_cache else None
    check_one = partial(_check_question, run, answer=answer)
    results = [reuse.findings(path, check_one) if reuse else check_one(path) for path in paths]
    if reuse:
        reuse.save()
    return _outcome(results, len(paths))


def _check_remotely(run: Run) -> Outcome:
    from ontoproof.checks.remote.errors import NotChecked, Unavailable
    from ontoproof.checks.remote.questions import ServerAsker, not_asked
    from ontoproof.checks.remote.server import Server, placed

    paths, results, asker = run.project.layout.questions, [], None
    for number, path in enumerate(paths):
        try:
            asker = asker or ServerAsker(run)
            results.append(list(map(placed, _check_question(asker.run, path, asker.answer))))
        except NotChecked as error:
            is_final = asker is None or isinstance(error, Unavailable)
            results.append([not_asked(error, path, remaining=len(paths) - number - 1 if is_final else 0)])
            if is_final:
                break
    outcome = _outcome(results, len(paths))
    return Outcome(outcome.findings, run.shared(Server).line(outcome.detail + (asker.note if asker else "")))


def _leaves_it_answered(finding: Finding) -> bool:
    is_doubt = any(finding.rule == rule.name for rule in RULES_OF_DOUBTS.values())
    return finding.rule == STRAY_ANSWER.name or (is_doubt and finding.severity != "error")


def _outcome(results: list[list[Finding]], questions: int) -> Outcome:
    findings = [finding for result in results for finding in result]
    answered = sum(all(map(_leaves_it_answered, result)) for result in results)
    known = sum(finding.rule == KNOWN_FAILURE.name for finding in findings)
    detail = f"{answered} of {counted(questions, 'question')} answered as expected"
    return Outcome(findings, detail + (f", {counted(known, 'known failure')}" if known else ""))


def _check_question(run: Run, path: Path, answer: Callable[[Question], Answer]) -> list[Finding]:
    try:
        question = read_question(path)
        query, given = question.parsed, answer(question)
        return [
            *judge(question, given, run.project.prefixes),
            *unseen_inference.check(question, given, run.project),
            *doubt_findings(query, given.doubts, path, "questions"),
        ]
    except ReadError as error:
        return [unreadable(BROKEN_QUESTION, error, display_path(path))]
    except QueryError as error:
        return [unanswered(error, path, BROKEN_QUESTION)]
