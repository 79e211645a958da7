"""Which imported files are modules of the ontology that imports them, and so the user's to mend."""

import re
from dataclasses import replace

from ontoproof.base import journal
from ontoproof.base.reach import reachable
from ontoproof.checks.lint.namespaces import lies_under, stem
from ontoproof.rdf.vocab import OWL
from ontoproof.syntax.source import Role, Source
from ontoproof.workspace.layout import excluded_files
from ontoproof.workspace.project import Project
from ontoproof.workspace.shape_discovery import holds_only_shapes

# Where unrelated people have their ontologies side by side.
_SHARED = re.compile(r"purl\.obolibrary\.org(/obo)?|w3id\.org|purl\.org(/net|/vocab)?|w3\.org(/ns|/TR|[/\d]+)?", re.I)


def with_own_modules(project: Project) -> Project:
    """The project as if those modules had been given too."""
    renewed = {
        source: replace(source, role=Role.SHAPES if holds_only_shapes(source.graph) else Role.ONTOLOGY)
        for source in _own_modules(project)
    }
    if not renewed:
        return project
    targets = {triple: renewed.get(source, source) for triple, source in project.imports.targets.items()}
    sources = sorted((renewed.get(each, each) for each in project.sources), key=lambda each: each.role == Role.IMPORT)
    return Project(project.layout, sources, replace(project.imports, targets=targets))


def _own_modules(project: Project) -> list[Source]:
    layout, imports = project.layout, project.imports
    candidates = {
        source
        for source in project.sources_in(Role.IMPORT)
        if source not in imports.built_in and source not in imports.pinned and source.path not in layout.imports
        if not any("/imports/" in name for name in (f"/{source.path.parent.name}/", *map(str, source.ontologies)))
    }
    if candidates and layout.root:
        excluded = excluded_files(layout.root, layout.config)
        candidates = {source for source in candidates if journal.real_path(source.path) not in excluded}
    roots = project.sources_in(Role.ONTOLOGY)
    homes = {stem(header.value) for source in roots for header in source.ontologies}
    # A project has listed what is its own, so there a neighbouring IRI is somebody else's.
    homes |= {home.rpartition("/")[0] for home in homes if not layout.root}
    homes |= {stem(project.prefixes.expand(each)) for each in project.config.ontology.namespaces}
    homes = {home for home in homes if home and not _SHARED.fullmatch(home)}

    def modules_of(source: Source) -> list[Source]:
        return [
            target
            for triple in source.graph.with_predicate(OWL.imports)
            if (target := imports.targets.get(triple)) in candidates
            if any(lies_under(name.value, home) for name in target.ontologies or triple[2:] for home in homes)
            or (not target.ontologies and triple[2].value.startswith("file:"))
        ]

    return [source for source in reachable(roots, modules_of) if source in candidates]
