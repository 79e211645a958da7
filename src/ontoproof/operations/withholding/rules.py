"""Withholding rules: one SELECT query a file, whose columns say what kind of thing each row withholds."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from ontoproof.base import files
from ontoproof.base.bounded import in_thread
from ontoproof.base.errors import OntoproofError, ReadError, did_you_mean
from ontoproof.base.findings import Location
from ontoproof.base.lines import line_and_column
from ontoproof.base.paths import display_path, file_iri
from ontoproof.checks.queries.findings import doubts_about
from ontoproof.checks.reasoning.aliases import aliases_in
from ontoproof.checks.reasoning.inference import Inferences
from ontoproof.checks.run import Run
from ontoproof.owl.from_rdf import read_ontology
from ontoproof.rdf.graph import Graph
from ontoproof.rdf.sparql.checking import check_query
from ontoproof.rdf.sparql.doubts.doubt import Doubt
from ontoproof.rdf.sparql.errors import QueryError
from ontoproof.rdf.sparql.evaluation import Answer, evaluate
from ontoproof.rdf.sparql.reach import properties_read
from ontoproof.rdf.sparql.scope import columns
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import BlankNode, NamedNode, Term, split_iri
from ontoproof.rdf.vocab import RDF, XSD, is_reserved
from ontoproof.syntax.decoding import read_text
from ontoproof.workspace.layout import CONVENTIONAL_FOLDERS, Layout, files_under

_DEPENDENTS = {"dependent", "holder"}
_STATEMENTS = ({"subject", "predicate", *more} for more in ((), ["object"], ["object", "mark"]))
_COLUMNS = [_DEPENDENTS, {"resource"}, *(each | more for each in _STATEMENTS for more in (set(), {"resource"}))]

Row = dict[str, Term]


@dataclass(frozen=True)
class Rule:
    path: Path
    query: QueryText
    names_dependents: bool

    def fault(self, message: str, line: int | None = None, column: int | None = None) -> OntoproofError:
        return _fault(self.path, message, line, column)


@dataclass(frozen=True)
class Standard:
    """The rules that come with a model, for the projects that use it. A project's rule replaces one of its name."""

    paths: Sequence[Path] = ()
    # What to tell a project that has no copy of some of them.
    advice: str = ""


class Answers:
    """Runs rules over a project and what its axioms imply. That needs no reasoner, and so no consistent ontology."""

    def __init__(self, run: Run, day: date) -> None:
        self._timeout, self._today = run.timeout, f'"{day}"^^{XSD.date}'
        self._stated = self._seen = graph = run.project.graph
        ontology = read_ontology(graph, run.project.names)
        self._inferences = Inferences(graph, ontology.axioms, None, ontology, aliases_in(graph))

    def _answer(self, rule: Rule) -> Answer:
        query = check_query(rule.query.replacing("?today", self._today), file_iri(rule.path))
        self._seen = self._inferences.added_to(self._seen, properties_read(query))
        return in_thread(self._timeout, partial(evaluate, query, self._seen))

    def to(self, rule: Rule) -> list[Row]:
        graph = self._stated
        try:
            answer = self._answer(rule)
        except QueryError as error:
            raise rule.fault(error.message, error.line) from None
        except (TimeoutError, MemoryError):
            raise rule.fault(f"the query gave no answer within {self._timeout:g} s, or ran out of memory") from None
        _refuse_doubtful(rule.path, answer.doubts)
        rows = [
            {name: term for name, term in zip(answer.columns, row, strict=True) if term is not None}
            for row in answer.rows
        ]
        for row in rows:
            if set(row) not in _COLUMNS:
                missing = [f"?{name}" for name in answer.columns if name not in row]
                raise rule.fault(f"a row of the answer has no {' or '.join(missing)}", *rule.query.place_of_form)
            for name, term in row.items():
                if isinstance(term, BlankNode) and not graph.mentions(term):
                    raise rule.fault(f"?{name} is a blank node that is not in the data", *rule.query.place_of_form)
            if "predicate" in row and not isinstance(row["predicate"], NamedNode):
                raise rule.fault("?predicate is not an IRI", *rule.query.place_of_form)
        return rows


Standards = Callable[[Graph], Standard]


def refuse_unread_rules(layout: Layout) -> None:
    """Such as one that an editor saved as NAME.rq.txt. A copy of one that is read, such as NAME.rq~, is no matter."""
    folder = layout.root and layout.root / CONVENTIONAL_FOLDERS["withholding"]
    if not folder or layout.config.files.withholding is not None or not files.is_dir(folder):
        return
    read = tuple(path.name for path in layout.withholding)
    for path in files_under(folder, lambda path: not path.name.startswith(read) and path.suffix != ".md"):
        if b"select" in files.read_bytes(path).lower().replace(b"\0", b""):
            raise _fault(path, "this seems to be a rule, but is not read; end its name in .rq, or move it", None, None)


def read_rule(path: Path) -> Rule:
    try:
        text = read_text(path)
        parsed = check_query(text, file_iri(path))
    except (QueryError, ReadError) as error:
        raise _fault(path, error.message, error.line, error.column) from None
    query = QueryText(text)
    selected = set(columns(parsed.body)) if parsed.form == "SELECT" else set()
    _refuse_doubtful(path, doubts_about(parsed, given=["today"]))
    if selected in _COLUMNS:
        return Rule(path, query, names_dependents=selected == _DEPENDENTS)
    message = "a withholding rule selects ?resource, or ?subject ?predicate ?object, or ?dependent ?holder"
    raise _fault(path, message, *query.place_of_form)


def _refuse_doubtful(path: Path, doubts: Iterable[Doubt]) -> None:
    """A condition that tests nothing may let through what the rule is to withhold."""
    for doubt in doubts:
        if doubt.severity != "info" or doubt.kind == "unbound":
            raise _fault(path, f"{doubt.message}. {doubt.help}", doubt.line, doubt.column)


def refuse_misspelt_terms(rule: Rule, graph: Graph, excused: Collection[str]) -> None:
    """Such a rule would match nothing, and so let everything through."""
    described = {node.value for node, _, _ in graph.with_predicate(RDF.type) if isinstance(node, NamedNode)}
    namespaces = {split_iri(iri)[0] for iri in described}
    for term in rule.query.terms():
        namespace, name = split_iri(term.iri)
        if namespace in namespaces and term.iri not in described and term.iri not in excused:
            node = NamedNode(term.iri)
            if not (is_reserved(node) or graph.mentions(node)):
                others = (split_iri(iri)[1] for iri in described if split_iri(iri)[0] == namespace)
                message = f"nothing in the project is named {node}. {did_you_mean(name, others)}"
                raise rule.fault(message, *line_and_column(rule.query.text, term.start))


def _fault(path: Path, message: str, line: int | None, column: int | None) -> OntoproofError:
    place = Location(display_path(path), line, column)
    return OntoproofError(f"{place}: {message}\nNothing is published while a withholding rule cannot be applied.")
