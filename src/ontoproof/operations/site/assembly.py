"""The whole site, as files."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import resources

from markupsafe import Markup

from ontoproof.base.errors import OntoproofError
from ontoproof.base.files import read_bytes
from ontoproof.base.findings import Report
from ontoproof.base.paths import display_path
from ontoproof.checks.run import Run
from ontoproof.operations.site.anchors import address
from ontoproof.operations.site.constraints import Constraints
from ontoproof.operations.site.edition import REFERENCE, Edition
from ontoproof.operations.site.examples import Examples
from ontoproof.operations.site.index import Indexers
from ontoproof.operations.site.languages import checked_tags, languages_in_use
from ontoproof.operations.site.messages import Messages
from ontoproof.operations.site.page import Findable, Page
from ontoproof.operations.site.pages import downloads, modules, overview, reference, report, statistics, thesauri, tree
from ontoproof.operations.site.pages.alignments import Alignments
from ontoproof.operations.site.pages.catalogue import Catalogue
from ontoproof.operations.site.pages.concepts import Concepts
from ontoproof.operations.site.pages.questions import Questions
from ontoproof.operations.site.prose import Prose, read_prose
from ontoproof.operations.site.rendering import folder_of, render
from ontoproof.operations.site.search import INDEX_NAME, search_index
from ontoproof.operations.site.subject import Subject
from ontoproof.operations.site.text import without_marks
from ontoproof.operations.statistics.figures import language_coverage

# Prose under one of these names is part of that page, if the site has it. `record` is part of every record's.
_INTRODUCTIONS = frozenset(
    f"{name}.html"
    for name in (
        *("index", "modules", "reference", "tree", "catalogue", "record", "questions", "alignments", "statistics"),
        *("report", "downloads", "thesauri", "names"),
    )
)


@dataclass(frozen=True)
class Site:
    files: dict[str, bytes]
    languages: Sequence[str]
    # What the site lacks, and why.
    omissions: Sequence[str]


def make_site(
    run: Run, gate: Report | None, indexers: Indexers, languages: Sequence[str] = (), *, infer: bool = True
) -> Site:
    """`gate` is the report to publish, if any."""
    subject = Subject(run, gate, indexers, infer=infer)
    content, pages = subject.content, subject.records.pages | subject.indexed
    tags = checked_tags(
        languages
        or content.settings.languages
        or run.project.config.ontology.languages
        or languages_in_use(language_coverage(content.graph, [*content.terms, *pages]))
    )
    written = {f"assets/{each.name}": each.read_bytes() for each in (resources.files(__package__) / "assets").iterdir()}
    written |= {f"assets/{name}": read_bytes(path) for name, path in subject.additions.assets.items()}
    written |= subject.downloads
    omissions = list(subject.omissions)
    for tag in tags:
        messages = Messages(tag, subject.additions.messages)
        edition = Edition(content, tag, tags, messages, pages, subject.settings.labels)
        folder = folder_of(tag, tags)
        written |= {folder + name: data for name, data in _edition_files(edition, subject, omissions).items()}
    return Site(dict(sorted(written.items())), tags, list(dict.fromkeys(omissions)))


def _generated_pages(edition: Edition, subject: Subject, of_indexes: Sequence[Page]) -> list[Page]:
    """In the order of the menu. A new kind of page is one more line here."""
    found = modules.find_modules(edition)
    alignments, questions = Alignments(edition), Questions(edition, subject.questions)
    rows = (Constraints(edition).rows, alignments.rows, Examples(edition, subject.records).rows, questions.rows)
    return [
        *overview.pages(edition, subject, list(found.values())),
        *modules.pages(edition, found, subject.classes, subject.inferred, subject.applicability),
        *reference.pages(edition, subject, found, rows),
        *tree.pages(edition, subject.classes, subject.inferred),
        *Catalogue(edition, subject.records, subject.settings).pages(),
        *of_indexes,
        *thesauri.pages(edition, subject.schemes),
        *Concepts(edition, subject.schemes).pages(),
        *questions.pages(),
        *alignments.pages(subject.downloads),
        *statistics.pages(edition, subject.statistics),
        *report.pages(edition, subject.report),
        *downloads.pages(edition, subject.downloads),
        *subject.sources.pages(parent=REFERENCE),
    ]


def _edition_files(edition: Edition, subject: Subject, omissions: list[str]) -> dict[str, bytes]:
    indexes = [index.content(edition, downloads.offered(subject.downloads, index.name)) for index in subject.indexes]
    pages = _generated_pages(edition, subject, [page for pages, _ in indexes for page in pages])
    scripts = {name: content for _, loaded in indexes for name, content in loaded.items()}
    generated = {INDEX_NAME, *scripts, *(page.name for page in pages)}
    own = subject.additions.files_for(edition.language.tag, list(edition.languages))
    texts = {f"{name[:-3]}.html": own[name] for name in own if name.endswith(".md") and "/" not in name}
    copied = {name: path for name, (_, path) in own.items() if not name.endswith(".md")}
    for name in generated & copied.keys():
        raise OntoproofError(f"{display_path(copied[name])} has the name of a page that is generated; rename it")
    new_pages = [name for name in texts if name not in generated and name not in _INTRODUCTIONS]
    prose = {}
    for name, (tag, path) in texts.items():
        prose[name] = read_prose(path, tag, edition, {*generated, *copied, *new_pages})
        omissions += (f"{display_path(path)} links to {each}, which the site lacks" for each in prose[name].dead_links)
    pages[1:1] = (_prose_page(edition, name, prose[name]) for name in new_pages)
    shared = {
        "site_title": overview.site_title(edition),
        "prose": {name: each.body for name, each in prose.items()},
        "has_theme": "theme.css" in subject.additions.assets,
        "sources": subject.sources,
    }
    return {
        **render(edition, pages, shared),
        **{name: read_bytes(path) for name, path in copied.items()},
        **scripts,
        INDEX_NAME: search_index(thing for page in pages for thing in page.findable),
    }


def _prose_page(edition: Edition, name: str, prose: Prose) -> Page:
    title = prose.title or Markup.escape(name.removesuffix(".html"))
    found = Findable(without_marks(title), address(name), edition.say.plain("kind.page"), without_marks(prose.body))
    return Page(name, title, "base.html", findable=[found])
