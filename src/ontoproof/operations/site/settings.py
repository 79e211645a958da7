"""The terms and paths that [docs] names, checked against the project."""

import re
from dataclasses import dataclass

from ontoproof.base.errors import OntoproofError, did_you_mean
from ontoproof.operations.site.content import Content
from ontoproof.operations.site.languages import is_tag
from ontoproof.operations.site.text import is_safe_url
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF
from ontoproof.workspace.config_file import KeyPath

# A property, and whether it is followed backwards.
Step = tuple[NamedNode, bool]


@dataclass(frozen=True)
class Section:
    title: str
    path: tuple[Step, ...]
    classes: tuple[NamedNode, ...]
    columns: tuple[NamedNode, ...]
    order_by: NamedNode | None


class Settings:
    def __init__(self, content: Content) -> None:
        self._content = content
        docs, at = content.settings, ("docs", "catalogue")
        self.labels = self._terms(docs.labels, ("docs", "labels"))
        self.classes = self._terms(docs.catalogue.classes, (*at, "classes"))
        self.columns = self._terms(docs.catalogue.columns, (*at, "columns"))
        self.sections = [
            Section(
                each.title,
                self._path(each.path, (*at, "sections", place, "path")),
                self._terms(each.classes, (*at, "sections", place, "classes")),
                self._terms(each.columns, (*at, "sections", place, "columns")),
                self._term(each.order_by, (*at, "sections", place, "order-by")) if each.order_by else None,
            )
            for place, each in enumerate(docs.catalogue.sections)
        ]
        for tag in docs.languages:
            if not is_tag(tag):
                raise self._error(("docs", "languages"), f"has '{tag}', which is not a language tag")
        if docs.source_url is not None and not (is_safe_url(docs.source_url) and "{path}" in docs.source_url):
            raise self._error(("docs", "source-url"), "must be a web address with {path} in it, and perhaps {line}")

    def _terms(self, names: tuple[str, ...], keys: KeyPath) -> tuple[NamedNode, ...]:
        return tuple(self._term(name, keys) for name in names)

    def _term(self, name: str, keys: KeyPath) -> NamedNode:
        project = self._content.project
        used = (each for each in project.graph.distinct_objects(RDF.type) if isinstance(each, NamedNode))
        known = {term.value: term for term in (*self._content.terms, *project.graph.predicates, *used)}
        if (term := known.get(project.prefixes.expand(name))) is None:
            advice = did_you_mean(name, map(project.prefixes.shorten, known))
            raise self._error(keys, f"names '{name}', which the project neither defines nor uses. {advice}")
        return term

    def _path(self, path: str, keys: KeyPath) -> tuple[Step, ...]:
        step = r"\s*(\^?)\s*(<[^<>]*>|[^\s/^<>]+)\s*"
        if not re.fullmatch(f"{step}(?:/{step})*", path):
            raise self._error(keys, f"is '{path}'; write properties joined by /, with ^ before one to go backwards")
        return tuple((self._term(name, keys), bool(backwards)) for backwards, name in re.findall(step, path))

    def _error(self, keys: KeyPath, complaint: str) -> OntoproofError:
        file = self._content.project.layout.config_file
        assert file is not None
        return file.error(keys, f"{'.'.join(key for key in keys if isinstance(key, str))} {complaint}")
