"""`extract`."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ontoproof.api.session import Session
from ontoproof.base.errors import FaultyInput, OntoproofError, ReadError, did_you_mean
from ontoproof.base.findings import counted
from ontoproof.base.paths import display_path
from ontoproof.checks.lint.namespaces import OBO
from ontoproof.operations.extracting import Extractor
from ontoproof.rdf.serialising import output_syntax, serialise
from ontoproof.rdf.sparql.text import QueryText
from ontoproof.rdf.terms import NamedNode
from ontoproof.syntax.decoding import read_text
from ontoproof.workspace.layout import find_layout
from ontoproof.workspace.output import refuse_to_overwrite, write_file
from ontoproof.workspace.project import Project, load_layout


def extract(session: Session, terms: Sequence[str], used_by: Sequence[str], output: Path) -> str:
    """Writes the module, and says how large it is."""
    if not (terms or used_by):
        raise OntoproofError("say which terms to keep, with --term or --used-by")
    output_syntax(output)
    project = session.whole_project()
    refuse_to_overwrite(output, project.files)
    extractor = Extractor(project)
    known = {term.value: term for term in extractor.terms}
    seeds = {_term(written, known, project) for written in terms}
    for path in used_by:
        if not (used := {known[iri] for iri in _iris_in(path, project, output) if iri in known}):
            raise OntoproofError(f"{path} uses no term of the ontology, so the module would be empty")
        seeds |= used
    module = extractor.module(seeds)
    write_file(output, serialise(module.triples, output, project.prefixes))
    size = f"{module.axioms:,} of {counted(module.axioms_in_all, 'axiom')}"
    return f"Wrote the module of {counted(len(seeds), 'term')} to {display_path(output)}: {size}"


def _term(written: str, known: dict[str, NamedNode], project: Project) -> NamedNode:
    """An IRI, a prefixed name or an OBO identifier."""
    spellings = (project.prefixes.expand(written), written.strip("<>"), OBO + written.replace(":", "_"))
    if found := next((known[iri] for iri in spellings if iri in known), None):
        return found
    names = known if re.match("<?https?:", written) else map(project.prefixes.shorten, known)
    raise OntoproofError(f"the ontology has no term {written}. {did_you_mean(written, names)}")


def _iris_in(path: str, source: Project, output: Path) -> Iterator[str]:
    """In all the files and questions there, and in their other imports; not in the ontology or a module of it."""
    layout = find_layout([path])
    others = (*layout.alignments, *layout.examples, *layout.counterexamples)
    user = load_layout(replace(layout, data=(*layout.data, *others)))
    paths = {each.path.resolve() for each in source.sources}
    headers: Collection[NamedNode] = {header for each in source.sources for header in each.ontologies}
    for file in user.sources:
        is_module = file.ontologies and all(header in headers for header in file.ontologies)
        if is_module or file.path.resolve() in paths or file in user.imports.built_in:
            continue
        refuse_to_overwrite(output, [file.path])
        if not file.is_whole:
            raise FaultyInput(f"{file.name} cannot be read, so its terms are not known", file.findings)
        yield from (term.value for triple in file.graph for term in triple if isinstance(term, NamedNode))
    for question in layout.questions:
        try:
            yield from (iri for iri, *_ in QueryText(read_text(question)).terms())
        except ReadError as error:
            raise OntoproofError(f"{display_path(question)}: {error.message}") from None
