"""A configuration for the files that a folder already has. Each gets its role from its place and its content."""

import glob
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from ontoproof.operations.init.git import ignored
from ontoproof.operations.init.rendering import quoted
from ontoproof.rdf.terms import BlankNode, NamedNode, Triple
from ontoproof.rdf.vocab import OWL, RDF, RDFS
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role, Source
from ontoproof.syntax.syntaxes import TURTLE, holds_rdf
from ontoproof.workspace.config import FORMAT_VERSION
from ontoproof.workspace.layout import files_under, is_query
from ontoproof.workspace.shape_discovery import holds_only_shapes

_LEFT_OUT = "exclude"
_USUAL_FOLDER = {
    "imports": "ontology/imports",
    "alignments": "ontology/alignments",
    "ontology": "ontology",
    "shapes": "shapes",
    "data": "data",
    "questions": "competency_queries",
    "rules": "rules",
    "exports": "exports",
}
_TERM_TYPES = (OWL.Class, RDFS.Class, OWL.ObjectProperty, OWL.DatatypeProperty, OWL.AnnotationProperty, RDF.Property)
_QUESTION_HEADER = re.compile(rb"(?im)^\W*#+\s*(?:question|expect)\s*:")


@dataclass
class Adoption:
    # By relative path, the key of [files] that each file comes under.
    roles: dict[str, str] = field(default_factory=dict)
    # Why each excluded file is.
    reasons: dict[str, str] = field(default_factory=dict)

    def files_in(self, role: str) -> list[str]:
        return [name for name, its_role in self.roles.items() if its_role == role]

    def leave_out(self, name: str, reason: str) -> None:
        self.roles[name], self.reasons[name] = _LEFT_OUT, reason

    @property
    def has_content(self) -> bool:
        return bool(self.files_in("ontology") or self.files_in("data"))


def survey(folder: Path) -> Adoption:
    found = files_under(folder, lambda path: is_query(path) or holds_rdf(path)) if folder.is_dir() else ()
    paths = {path.relative_to(folder).as_posix(): path for path in found}
    adoption = Adoption()
    sources: dict[str, Source] = {}
    untracked = ignored(folder, list(paths))
    # A folder that git ignores altogether is no part of the repository around it.
    untracked = set() if untracked and ignored(folder, [str(folder)]) else untracked
    for name, path in paths.items():
        if name in untracked:
            adoption.leave_out(name, "git ignores it")
        elif not is_query(path):
            sources[name] = read_source(path, Role.ONTOLOGY, len(sources))
            adoption.roles[name] = _role(name, sources[name])
        elif _is_question(name, path):
            adoption.roles[name] = "questions"
        else:
            adoption.leave_out(name, "a query with no `# question:` or `# expect:` comment")
    for copy, original in _copies({name: sources[name] for name in sources if adoption.roles[name] != "imports"}):
        adoption.leave_out(copy, f"another copy or version of {original}")
    return adoption


def _is_under(name: str, folder: str) -> bool:
    return name.startswith(f"{folder}/")


def _is_question(name: str, path: Path) -> bool:
    return (
        _is_under(name, _USUAL_FOLDER["questions"])
        or path.with_suffix(".csv").is_file()
        or bool(_QUESTION_HEADER.search(path.read_bytes()))
    )


def _role(name: str, source: Source) -> str:
    graph = source.graph
    if any(re.search(r"(?i)(?:^|[-_])imports$", part) for part in PurePosixPath(name).parent.parts):
        return "imports"
    if holds_only_shapes(graph):
        return "shapes"
    defines_terms = graph.instances(*_TERM_TYPES) or graph.with_predicate(RDFS.subClassOf)
    for role in ("alignments", "ontology", "shapes", "data"):
        if _is_under(name, _USUAL_FOLDER[role]) and not (role == "data" and defines_terms):
            return role
    # A file that cannot be parsed is adopted all the same, so that the gate says what is wrong with it.
    return "ontology" if defines_terms or source.ontologies or not source.is_whole else "data"


def _copies(sources: Mapping[str, Source]) -> Iterator[tuple[str, str]]:
    """Releases and other syntaxes of a file, each with that file. Merged with it, they would hide its changes."""

    def likeness_to_a_source(name: str) -> tuple[object, ...]:
        path = PurePosixPath(name)
        return (
            path.stem.endswith("-edit"),
            path.parts[0] in ("src", "ontology"),
            -len(path.parts),
            not re.search(r"\d", path.stem),
            [int(number) for number in re.findall(r"\d+", name)],
            sources[name].syntax == TURTLE.name,
        )

    kept: dict[str, tuple[set[object], set[Triple]]] = {}
    for name in sorted(sources, key=likeness_to_a_source, reverse=True):
        source = sources[name]
        titles: set[object] = {PurePosixPath(name).with_suffix(""), *source.ontologies}
        said = _plain_statements(source)
        for other, (its_titles, it_said) in kept.items():
            # Modules may share a header, and translations or shapes their terms too, but not most of what they say.
            if titles & its_titles and 2 * len(said & it_said) > min(len(said), len(it_said)):
                yield name, other
                break
        else:
            kept[name] = titles, said


def _plain_statements(source: Source) -> set[Triple]:
    """Those that another version would repeat: texts are reworded, and blank nodes renamed."""
    headers = set(source.ontologies)
    named = {
        triple
        for triple in source.triples
        if triple[0] not in headers and not any(isinstance(term, BlankNode) for term in triple)
    }
    return {triple for triple in named if isinstance(triple[2], NamedNode)} or named


def configuration(adoption: Adoption) -> bytes:
    """Lists only what departs from the usual folders."""
    lines = []
    for role, usual in _USUAL_FOLDER.items():
        if role == "ontology":
            continue
        misplaced = [name for name in adoption.files_in(role) if not _is_under(name, usual)]
        strangers = [
            name for name, other in adoption.roles.items() if _is_under(name, usual) and other not in (role, _LEFT_OUT)
        ]
        if misplaced or strangers:
            lines += _array(role, [f"{quoted(pattern)}," for pattern in _patterns(adoption, adoption.files_in(role))])
    modules = adoption.files_in("ontology")
    if lines or not modules or not all(_is_under(name, "ontology") for name in modules):
        lines[:0] = [
            "# Every RDF file that has no other role, so that a new one is never left unchecked.",
            'ontology = ["."]',
        ]
    if adoption.reasons:
        entries = [f"{quoted(glob.escape(name))}, # {quoted(why)[1:-1]}" for name, why in adoption.reasons.items()]
        lines += _array(_LEFT_OUT, entries)
    return "\n".join([f"version = {FORMAT_VERSION}", *(["", "[files]", *lines] if lines else []), ""]).encode(
        errors="replace"
    )


def _array(key: str, entries: Sequence[str]) -> list[str]:
    return [f"{key} = [", *(f"    {entry}" for entry in entries), "]"] if entries else [f"{key} = []"]


def _patterns(adoption: Adoption, names: Sequence[str]) -> list[str]:
    """The widest folders that hold files of this role only, so that their new files take it too."""
    role = adoption.roles[names[0]] if names else None
    rivals = [
        name
        for name, other in adoption.roles.items()
        if other not in (role, _LEFT_OUT) and (other == "questions") == (role == "questions")
    ]
    mixed = {PurePosixPath(), *(folder for name in rivals for folder in PurePosixPath(name).parents)}
    widest = (
        next(each for each in (*reversed(path.parents), path) if each not in mixed)
        for path in map(PurePosixPath, names)
    )
    return [glob.escape(str(path)) for path in dict.fromkeys(widest)]
