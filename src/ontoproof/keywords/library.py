"""The keywords. A claim that is false raises AssertionError; one that cannot be tested raises OntoproofError."""

from collections.abc import Sequence
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from ontoproof.base.errors import OntoproofError, ReadError, did_you_mean
from ontoproof.base.findings import Finding
from ontoproof.checks.lint.query_terms import query_terms
from ontoproof.checks.questions.judging import order_keys
from ontoproof.checks.questions.question import Question, read_question
from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.gate.reports import text
from ontoproof.gate.reports.excerpts import stage_text
from ontoproof.operations.proving.answers import mismatches
from ontoproof.operations.proving.claims import as_document, check_spelling, parse_statements, read_claims, spelt
from ontoproof.operations.proving.workbench import Workbench
from ontoproof.rdf.oxigraph import QueryError
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF
from ontoproof.workspace.layout import find_layout


def _as_term(iri: str) -> NamedNode | None:
    """None for a relative IRI."""
    try:
        return NamedNode(iri)
    except ValueError:
        return None


class OntoproofLibrary:
    """Tests an ontology with HermiT, SHACL and SPARQL. Start with `Load Project`.

    Statements are Turtle, in one cell or several. They and queries may use the prefixes of the project's files.
    """

    ROBOT_LIBRARY_SCOPE = "SUITE"
    ROBOT_LIBRARY_VERSION = version("ontoproof")
    ROBOT_LISTENER_API_VERSION = 3

    def __init__(self) -> None:
        self.ROBOT_LIBRARY_LISTENER = self
        self._hermit = HermiT()
        self._current: Workbench | None = None
        self._after_test: Workbench | None = None
        self._scratch: TemporaryDirectory[str] | None = None

    # Robot Framework calls these three. With an underscore they are not keywords.

    def _start_test(self, _data: object, _result: object) -> None:
        self._after_test = self._current

    def _end_test(self, _data: object, _result: object) -> None:
        self._current = self._after_test

    def _close(self) -> None:
        self._hermit.close()
        if self._scratch:
            self._scratch.cleanup()

    def load_project(self, *paths: str, timeout: float | None = None) -> None:
        """Loads a project's folder or loose files, as ``ontoproof check`` would, for the rest of the suite.

        With no path it takes the nearest ``ontoproof.toml``. ``timeout`` is in seconds, as for ``--timeout``.
        """
        self._current = self._after_test = None
        self._current = self._after_test = Workbench(find_layout(paths), timeout, self._hermit)

    def add_statements(self, *turtle: str) -> None:
        """Adds statements until the test ends, or in a suite's setup until the suite does. No project file changes."""
        bench, statements = self._bench(), "\n".join(turtle)
        triples = parse_statements(bench.project, statements)
        introduced = {subject for subject, _, _ in triples}
        used = (value if predicate == RDF.type else predicate for _, predicate, value in triples)
        check_spelling(bench.project, (term for term in used if term not in introduced))
        self._scratch = self._scratch or TemporaryDirectory(prefix="ontoproof-")
        folder = Path(self._scratch.name)
        path = folder / f"added-{len(list(folder.iterdir())) + 1}.ttl"
        path.write_text(as_document(bench.project, statements), "utf-8")
        self._current = Workbench(replace(bench.layout, data=(*bench.layout.data, path)), bench.timeout, self._hermit)

    def should_pass_gate(self, *stages: str) -> None:
        """Fails if ``ontoproof check`` would. Stages that are named are the only ones run, and none may be skipped."""
        report = self._bench().report(*stages)
        if not report.passed:
            raise AssertionError(text.render(report))
        for stage in report.stages:
            if stage.name in stages and stage.status == "skipped":
                raise AssertionError(f"{stage.name} checked nothing: {stage.detail}")
        print(text.render(report))

    def should_be_consistent(self) -> None:
        """Fails unless the ``reason`` stage passes: the ontology and data have a model, and no class must be empty."""
        self.should_pass_gate("reason")

    def should_be_inconsistent(self) -> None:
        """Fails unless HermiT finds that the ontology and data contradict each other."""
        if self._is_consistent():
            raise AssertionError("the ontology and its data are consistent")

    def should_conform(self) -> None:
        """Fails unless the ``shapes`` stage passes."""
        self.should_pass_gate("shapes")

    def should_not_conform(self, node: str, message: str = "") -> None:
        """Fails unless ``node`` breaks a shape, of any severity, in a finding whose text contains ``message``."""
        bench = self._bench()
        report, iri = bench.report("shapes"), bench.project.prefixes.expand(node)

        def is_wanted(finding: Finding) -> bool:
            words = "\n".join([finding.message, finding.help, *(each.message for each in finding.related)])
            return finding.rule == "shape-violation" and finding.subject == iri and message in words

        if not any(map(is_wanted, [*report.findings, *(each.finding for each in report.suppressed)])):
            with_message = f" with '{message}'" if message else ""
            raise AssertionError(f"{node} has no violation{with_message}\n{stage_text(report, 'shapes')}")

    def should_entail(self, *turtle: str) -> None:
        """Fails unless HermiT proves every one of these axioms and assertions from the ontology and data."""
        if wrong := self._claims(turtle, that_follow=False):
            raise AssertionError("\n".join(f"does not follow: {claim}" for claim in wrong))

    def should_not_entail(self, *turtle: str) -> None:
        """Fails if HermiT proves any one of these axioms and assertions."""
        if wrong := self._claims(turtle, that_follow=True):
            raise AssertionError("\n".join(f"follows: {claim}" for claim in wrong))
        if omissions := self._bench().prover.omissions:
            raise OntoproofError(f"it may follow from an axiom that HermiT went without: {omissions[0]}")

    def question_should_return(self, name: str, *values: str) -> None:
        """Asks the competency question ``name``, and compares its answer with ``values``, which are rows end to end.

        Order counts under ``ORDER BY``. An unbound value is ``${EMPTY}``, no values mean no rows, and an ``ASK``
        returns ``true`` or ``false``.
        """
        questions = self._bench().layout.questions
        named = [path for path in questions if path.with_suffix("").as_posix().endswith(f"/{name}")]
        if not named:
            raise OntoproofError(f"there is no question '{name}'. {did_you_mean(name, (q.stem for q in questions))}")
        if named[1:]:
            raise OntoproofError(f"several questions are named '{name}'; write '{named[0].parent.name}/{name}'")
        try:
            question = read_question(named[0])
        except ReadError as error:
            raise OntoproofError(f"{name}: {error.message}") from None
        self._compare(question, values, None)

    def query_should_return(self, query: str, *values: str) -> None:
        """As `Question Should Return`, for the text of a SPARQL query."""
        question = Question(Path("query"), query, "the query", "rows", None, 1)
        self._compare(question, values, self._bench().project.prefixes.namespaces)

    def _bench(self) -> Workbench:
        if self._current is None:
            raise OntoproofError("no project is loaded; use Load Project first")
        return self._current

    def _is_consistent(self) -> bool:
        with self._bench().reasoning():
            return self._bench().prover.is_consistent()

    def _claims(self, turtle: Sequence[str], *, that_follow: bool) -> list[str]:
        bench = self._bench()
        claims = read_claims(bench.project, bench.prover.reasoner.ontology.entities, "\n".join(turtle))
        if not self._is_consistent():
            raise AssertionError(
                f"everything follows from a contradiction\n{stage_text(bench.report('reason'), 'reason')}"
            )
        with bench.reasoning():
            chosen = [claim for claim in claims if bench.prover.follows(claim.expression) == that_follow]
        return [spelt(bench.project, claim.triples[0]) for claim in chosen]

    def _compare(self, question: Question, values: Sequence[str], prefixes: dict[str, str] | None) -> None:
        bench = self._bench()
        try:
            answer = bench.asker.ask(question.query, question.path, prefixes)
        except QueryError as error:
            raise OntoproofError(f"{question.name}: {error.message}") from None
        if lines := mismatches(answer, values, order_keys(question, answer), bench.project.prefixes):
            raise AssertionError("\n".join([f"“{question.text}” has another answer", *lines]))
        # A misspelt class or property finds nothing, which may be just what the test expects.
        named = (each.iri for each in query_terms(question.query, prefixes) if each.kind)
        check_spelling(bench.project, (term for term in map(_as_term, named) if term))
