"""Findings about imports: one for each IRI, with the line or the command that gets past it."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ontoproof.base.findings import Finding, Location, Related, counted
from ontoproof.base.paths import display_path
from ontoproof.rdf.terms import NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF
from ontoproof.syntax.rules.ambiguous_import import AMBIGUOUS_IMPORT
from ontoproof.syntax.rules.unresolved_import import UNRESOLVED_IMPORT
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.catalog import CATALOG_NAME
from ontoproof.workspace.config import CONFIG_NAME
from ontoproof.workspace.imports.names import iri_key, ontology_names, repeat_each_other, say_the_same, version_names
from ontoproof.workspace.imports.result import Use
from ontoproof.workspace.layout import Layout
from ontoproof.workspace.vocabularies.lock import LOCK_NAME, Vocabulary

_MOST_RELATED = 3


@dataclass(frozen=True)
class Clues:
    """What is known of an import that was not resolved."""

    # Where a catalog or the IRI itself says that the file is.
    missing: Path | None = None
    locked: Vocabulary | None = None
    # A file that has the IRI, and that the project excludes.
    excluded: Source | None = None


def unresolved(uses: Sequence[Use], layout: Layout, clues: Clues) -> Finding:
    # Only the shapes need what only they import, so any other file speaks first.
    (importer, triple), *others = sorted(uses, key=lambda use: use[0].role == Role.SHAPES)
    iri = triple[2].value
    message = f"the import <{iri}> cannot be resolved offline"
    if clues.locked:
        lack = f"{file} is missing or has changed" if (file := clues.locked.file) else "not in this machine's cache"
        message += f": it is in {LOCK_NAME}, but {lack}"
    elif clues.missing:
        message += f": {display_path(clues.missing)} does not exist"
    if (files := len({source for source, _ in uses})) > 1:
        message += f" ({counted(files, 'file')} import it)"
    return UNRESOLVED_IMPORT.finding(
        message,
        importer.locate(triple),
        subject=iri,
        related=(Related.at(source.locate(each), "also imported here") for source, each in others[:_MOST_RELATED]),
        help=_way_past(iri, layout, clues),
    )


def missing_contexts(sources: Iterable[Source]) -> Iterator[Finding]:
    """One finding for each remote JSON-LD context, at the first file that names it."""
    by_iri: dict[str | None, list[Finding]] = {}
    for source in sources:
        for finding in source.findings:
            if finding.rule == UNRESOLVED_IMPORT.name:
                by_iri.setdefault(finding.subject, []).append(finding)
    for first, *others in by_iri.values():
        yield replace(first, message=first.message + (f" ({len(others) + 1} files need it)" if others else ""))


def _way_past(iri: str, layout: Layout, clues: Clues) -> str:
    if clues.locked and clues.locked.file:
        return f"Restore the file, or lock it as it is now with `ontoproof imports add {clues.locked.file} --as IRI`."
    if clues.locked:
        return "Run `ontoproof imports fetch`."
    if clues.excluded:
        name = _from(layout.root, clues.excluded.path)
        return f"{name} is that ontology, but files.exclude lists it. List it in files.imports instead."
    ways = ["Restore that file, or correct the path that names it."] if clues.missing else []
    if iri.startswith(("http://", "https://")):
        ways.append("`ontoproof imports pin` downloads it; `ontoproof imports add FILE --as IRI` takes a copy.")
    elif not clues.missing:
        ways.append("`ontoproof imports add FILE --as IRI` locks a copy.")
    waiver = f'waivers = [{{ rule = "unresolved-import", term = {json.dumps(iri)}, reason = "..." }}]'
    return " ".join([*ways, f"To go on without it, put `{waiver}` at the top of {CONFIG_NAME}."])


def ambiguous(candidates: Mapping[str, Sequence[Source]], uses: Sequence[Use], layout: Layout) -> Iterator[Finding]:
    for key, sources in candidates.items():
        for importer, triple in [use for use in uses if iri_key(use[1][2].value) == key][:1]:
            iri, names = triple[2].value, " or ".join(source.name for source in sources)
            folder = layout.root or importer.path.parent
            from xml.sax.saxutils import quoteattr

            entry = f"<uri name={quoteattr(iri)} uri={quoteattr(_from(folder, sources[-1].path))}/>"
            yield AMBIGUOUS_IMPORT.finding(
                f"the import <{iri}> could be {names}, which differ; only the first was read",
                importer.locate(triple),
                subject=iri,
                related=(Related.at(_header_of(source), _version_of(source)) for source in sources),
                help="Keep one of the files, import a version IRI, or name the right file in "
                f"{display_path(folder / CATALOG_NAME)}: `{entry}`.",
                identity="",
            )


def versions_side_by_side(
    loaded: Iterable[Source], uses: Sequence[Use], targets: Mapping[Triple, Source]
) -> Iterator[Finding]:
    """OWL 2 Structural Specification, 3.4: an import closure should not hold two versions of one ontology."""
    importing: dict[Source, Use] = {}
    for use in uses:
        if use[1] in targets:
            importing.setdefault(targets[use[1]], use)
    series: dict[str, list[Source]] = {}
    for source in loaded:
        # With several headers, a file does not say whose version it gives. Without a version, it may be a part.
        if len(names := ontology_names(source)) == 1 and (version_names(source) or source.role == Role.IMPORT):
            others = series.setdefault(names[0], [])
            if not any(_is_same_version(source, other) for other in others):
                others.append(source)
    for key, sources in series.items():
        if sources[1:] and (imported := [importing[source] for source in sources if source in importing]):
            importer, triple = imported[-1]
            yield AMBIGUOUS_IMPORT.finding(
                f"{counted(len(sources), 'version')} of <{key}> are merged: {', '.join(each.name for each in sources)}",
                importer.locate(triple),
                subject=key,
                related=(_how_loaded(source, importing.get(source)) for source in sources),
                help="Import the same version everywhere, or list the file of the other in files.exclude.",
                severity="warning",
                identity="versions",
            )


def copies_side_by_side(loaded: Iterable[Source], layout: Layout) -> Iterator[Finding]:
    """A release or a backup among a project's modules keeps alive what is deleted from the file that people edit."""
    series: dict[str, list[Source]] = {}
    for source in loaded if layout.root else ():
        if source.role == Role.ONTOLOGY and len(names := ontology_names(source)) == 1:
            series.setdefault(names[0], []).append(source)
    for key, sources in series.items():
        first, *others = sorted(sources, key=lambda source: (len(source.path.parts), len(source.path.name)))
        if copies := [other for other in others if repeat_each_other(first, other)]:
            yield AMBIGUOUS_IMPORT.finding(
                f"copies of <{key}> are merged: {', '.join(each.name for each in (first, *copies))}",
                _header_of(copies[0]),
                subject=key,
                help="What is deleted from one stays in the other. Keep the file that people edit, and list the rest "
                f"in files.exclude of {CONFIG_NAME}.",
                severity="warning",
                identity="copies",
            )


def _is_same_version(one: Source, other: Source) -> bool:
    return not set(version_names(one)).isdisjoint(version_names(other)) or say_the_same(one, other)


def _how_loaded(source: Source, use: Use | None) -> Related:
    if use is None:
        return Related.at(_header_of(source), f"{_version_of(source)}, among the files to check")
    return Related.at(use[0].locate(use[1]), f"imports <{use[1][2].value}>, which is {source.name}")


def _header_of(source: Source) -> Location:
    headers = [(header, RDF.type, OWL.Ontology) for header in source.ontologies]
    return source.locate(headers[0], "subject") if headers else Location(source.name)


def _version_of(source: Source) -> str:
    for predicate in (OWL.versionIRI, OWL.versionInfo):
        for _, _, version in source.graph.with_predicate(predicate):
            return f"version <{version.value}>" if isinstance(version, NamedNode) else f"version {version.value}"
    return "no version stated"


def _from(folder: Path | None, path: Path) -> str:
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:
        # On another drive.
        return display_path(path)
