"""Alignments as SSSOM 1.0 mapping sets: a TSV table under a commented block of YAML."""

import csv
import io
import json
import re
from urllib.parse import quote

from ontoproof.checks.alignment.mappings import SSSOM, Alignment, read_alignments
from ontoproof.rdf.names import in_language
from ontoproof.rdf.terms import NamedNode, split_iri
from ontoproof.rdf.vocab import DCTERMS, OWL, RDF, RDFS, SKOS, Namespace
from ontoproof.workspace.project import Project

_SEMAPV = Namespace("https://w3id.org/semapv/vocab/")
# SSSOM reserves these prefixes for these namespaces.
_BUILT_IN = {
    "owl": OWL.iri,
    "rdf": RDF.iri,
    "rdfs": RDFS.iri,
    "semapv": _SEMAPV.iri,
    "skos": SKOS.iri,
    "sssom": SSSOM.iri,
}
_COLUMNS = ("subject_id", "subject_label", "predicate_id", "object_id", "mapping_justification", "comment")
# YAML allows none of these in a file, or takes them for line breaks.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufffe\uffff]")


def sssom_files(project: Project) -> dict[str, bytes]:
    """`NAME.sssom.tsv` for each alignment file that lists a mapping or an unmapped term."""
    alignments = [each for each in read_alignments(project) if each.mappings or each.unmapped]
    return {f"{each.name}.sssom.tsv": _mapping_set(project, each).encode() for each in alignments}


class _Curies:
    def __init__(self, alignment: Alignment) -> None:
        declared = alignment.prefixes.namespaces.items()
        usable = {prefix: iri for prefix, iri in declared if re.fullmatch(r"[A-Za-z][\w.-]*", prefix, re.ASCII)}
        self._prefix_of = {iri: prefix for prefix, iri in usable.items() if prefix not in _BUILT_IN}
        self._prefix_of |= {iri: prefix for prefix, iri in _BUILT_IN.items()}
        self.used: dict[str, str] = {}

    def shorten(self, term: NamedNode) -> str:
        fitting = (iri for iri in self._prefix_of if term.value.startswith(iri) and iri != term.value)
        namespace = max(fitting, key=len, default=None) or split_iri(term.value.rstrip("/#"))[0]
        if namespace not in self._prefix_of:
            names = (f"ns{number}" for number in range(1, len(self._prefix_of) + 2))
            self._prefix_of[namespace] = next(name for name in names if name not in self._prefix_of.values())
        self.used[self._prefix_of[namespace]] = namespace
        return f"{self._prefix_of[namespace]}:{term.value.removeprefix(namespace)}"


def _mapping_set(project: Project, alignment: Alignment) -> str:
    curies = _Curies(alignment)
    # How the mappings were made is for their authors to say; nothing is claimed on their behalf.
    justification = _iri(alignment, SSSOM.mapping_justification) or _SEMAPV.UnspecifiedMatching
    entries = [(*each.triple, each.reason) for each in alignment.mappings]
    entries += ((each.ours, each.predicate, SSSOM.NoTermFound, each.reason) for each in alignment.unmapped)
    table = io.StringIO()
    writer = csv.writer(table, delimiter="\t", lineterminator="\n")
    writer.writerow(_COLUMNS)
    for subject, predicate, value, reason in sorted(entries, key=lambda entry: tuple(map(str, entry))):
        first, *others = map(curies.shorten, (subject, predicate, value, justification))
        writer.writerow([first, _as_text(project.names.label(subject) or ""), *others, _as_text(reason)])
    lines = ["curie_map:", *(f"  {_quoted(prefix)}: {_quoted(iri)}" for prefix, iri in sorted(curies.used.items()))]
    lines += (f"{key}: {_quoted(value)}" for key, value in _metadata(project, alignment).items() if value)
    return "".join(f"#{line}\n" for line in lines) + table.getvalue()


def _metadata(project: Project, alignment: Alignment) -> dict[str, str]:
    def text(predicate: NamedNode) -> str:
        chosen = in_language(alignment.stated(predicate), project.config.ontology.languages)
        return chosen.value if chosen is not None else ""

    header = alignment.header
    return {
        "mapping_set_id": header.value if header else f"urn:ontoproof:alignment:{quote(alignment.name)}",
        "mapping_set_version": text(OWL.versionInfo),
        "mapping_set_title": alignment.title,
        "mapping_set_description": text(DCTERMS.description),
        "license": (_iri(alignment, DCTERMS.license) or SSSOM["license/unspecified"]).value,
        "comment": text(DCTERMS.provenance),
    }


def _iri(alignment: Alignment, predicate: NamedNode) -> NamedNode | None:
    return next((value for value in alignment.stated(predicate) if isinstance(value, NamedNode)), None)


def _quoted(text: str) -> str:
    return _UNPRINTABLE.sub(lambda match: f"\\u{ord(match[0]):04x}", json.dumps(text, ensure_ascii=False))


def _as_text(cell: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
