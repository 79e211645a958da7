"""Empty tables to fill in: the columns of a mapping, or those that the shapes and domains give a class."""

import csv
import io
from contextlib import suppress
from pathlib import Path

from ontoproof.base.errors import OntoproofError
from ontoproof.checks.questions.answer_csv import guarded
from ontoproof.checks.shapes.model import Shape
from ontoproof.operations.importing.table.columns import Headings
from ontoproof.operations.importing.table.expectations import Expectations, is_required, properties_of
from ontoproof.operations.importing.table.mapping import Mapping, Settings
from ontoproof.operations.importing.table.model import Model
from ontoproof.operations.importing.table.rules import Problem
from ontoproof.operations.importing.table.vocabulary import Vocabulary
from ontoproof.rdf.names import in_language
from ontoproof.rdf.terms import Literal, NamedNode, split_iri
from ontoproof.rdf.vocab import OWL, RDFS, SKOS, is_reserved
from ontoproof.workspace.project import Project

# Each heading, with a note on how to fill its column in.
Template = dict[str, str]


def template_of_mapping(mapping: Mapping) -> Template:
    return {heading: " ".join(each.note for each in column if each.note) for heading, column in mapping.columns.items()}


def template_of_class(project: Project, model: Model, name: str, language: str | None) -> tuple[str, Template]:
    """The name of the class and its columns: identifiers and names, then what is required, then the rest."""
    vocabulary = Vocabulary(project, model)
    try:
        kind = vocabulary.kind(name)
    except Problem as problem:
        shipped = f"The shipped templates are {', '.join(model.mappings)}."
        raise OntoproofError(f"{problem.message}. {problem.help.strip() or shipped}") from None
    expectations = Expectations(vocabulary)
    shapes = [shape for shape in expectations.property_shapes((kind,)) if not _forbids(shape)]
    required = {shape.path for shape in shapes if is_required(shape)}
    links = dict.fromkeys(
        [*(link for shape in shapes for link in properties_of(shape)), *expectations.applicable(kind)]
    )
    languages = [language] if language else project.config.ontology.languages

    def rank(link: NamedNode) -> tuple[bool, ...]:
        return not vocabulary.is_identifier(link), not vocabulary.is_label(link), link not in required

    template = {
        "id": "A code of your own that never changes. It may be left empty where the row has an identifier or a name.",
        "class": f"{vocabulary.show(kind)}, or a narrower class.",
    }
    headings = Headings(vocabulary, Settings(), {}, {})
    for link in sorted(filter(_is_about_records, links), key=rank):
        texts = [*project.graph.objects(link, SKOS.definition), *project.graph.objects(link, RDFS.comment)]
        definition = in_language(texts, languages)
        note = "Required. " * (link in required) + (definition.value if definition is not None else "")
        template[_heading(link, project, headings, in_language(project.graph.objects(link, RDFS.label), languages))] = (
            note
        )
    return split_iri(kind.value)[1], template


def _forbids(shape: Shape) -> bool:
    return any(each.kind == "maxCount" and not each.number for each in shape.constraints)


def _is_about_records(link: NamedNode) -> bool:
    return not is_reserved(link) or link in (RDFS.label, RDFS.comment, RDFS.seeAlso, OWL.sameAs)


def _heading(link: NamedNode, project: Project, headings: Headings, label: Literal | None) -> str:
    """The friendliest name that is read back as this property."""
    for name in (label.value if label is not None else "", split_iri(link.value)[1]):
        with suppress(Problem):
            if name and [column.link for column in headings.columns(name)] == [link]:
                return name
    return project.prefixes.shorten(link.value)


def written(template: Template, title: str, output: Path) -> bytes:
    suffix = output.suffix.lower()
    if suffix == ".xlsx":
        from ontoproof.operations.importing.table.workbook import empty_workbook

        return empty_workbook(title, template)
    if suffix not in (".csv", ".tsv"):
        raise OntoproofError(f"{output}: a template is written as .xlsx, .csv or .tsv")
    text = io.StringIO()
    csv.writer(text, delimiter="," if suffix == ".csv" else "\t").writerow(map(guarded, template))
    # Without the byte-order mark, Excel takes the file to be in the local code page.
    return text.getvalue().encode("utf-8-sig")
