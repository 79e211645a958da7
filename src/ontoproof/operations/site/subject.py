"""Everything that the editions of a site have in common, worked out once."""

from dataclasses import replace

from ontoproof.base.findings import Report, counted
from ontoproof.base.paths import display_path
from ontoproof.checks.questions.asking import Asker, inferences
from ontoproof.checks.run import Run
from ontoproof.operations.site.additions import read_additions
from ontoproof.operations.site.answers import ask_questions
from ontoproof.operations.site.applicability import Applicability
from ontoproof.operations.site.content import Content
from ontoproof.operations.site.download_files import download_files
from ontoproof.operations.site.index import Indexers
from ontoproof.operations.site.inference import Inferred, infer_hierarchy, with_inferred
from ontoproof.operations.site.messages import built_in
from ontoproof.operations.site.records import Records, find_records
from ontoproof.operations.site.schemes import Schemes
from ontoproof.operations.site.settings import Settings
from ontoproof.operations.site.source_links import Sources
from ontoproof.operations.statistics.figures import Statistics, statistics
from ontoproof.syntax.source import Role


class Subject:
    def __init__(self, run: Run, report: Report | None, indexers: Indexers, *, infer: bool) -> None:
        self.report = report
        self.content = content = Content(run.project)
        self.settings = Settings(content)
        self.additions = read_additions(run.project.layout)
        self.inferred = infer_hierarchy(run, report, content) if infer else Inferred(obstacle="not-run")
        self.classes = with_inferred(content.taxonomy.classes, self.inferred)
        self.applicability = Applicability(content)
        self.sources = Sources(content)
        self.statistics = _site_statistics(content)
        self.indexes = [index for indexer in indexers if (index := indexer(content.vocabulary))]
        self.schemes = Schemes(content, elsewhere={each for index in self.indexes for each in index.concepts})
        extracts = {index.name: index.statements() for index in self.indexes}
        self.downloads, self.omissions = download_files(content, extracts)
        # What an index shows needs no record's page.
        self.indexed = {node: at for index in self.indexes for node, at in index.places.items()} | self.schemes.pages

        reads_data = content.settings.publish_data and not self.inferred.obstacle
        found = find_records(content) if content.settings.publish_data else []
        found = [record for record in found if record not in self.indexed]
        self.records = Records(content, self.settings, found, inferences(run) if found and reads_data else ())
        asker = Asker(run) if reads_data and run.project.layout.questions else None
        self.questions, unreadable = ask_questions(content, asker)

        if infer and self.inferred.obstacle:
            why = built_in("en")["inference"][self.inferred.obstacle]
            self.omissions.append(why[0].lower() + why[1:].rstrip("."))
        self.omissions += (f"{display_path(path)} is left out; `ontoproof check` says why" for path in unreadable)
        if (rest := self.records.total - len(self.records.pages)) > 0:
            self.omissions.append(f"{counted(rest, 'record')} got no page; raise docs.catalogue.max-records for more")


def _site_statistics(content: Content) -> Statistics:
    sources = [*content.sources, *content.project.sources_in(Role.SHAPES)]
    figures = statistics(content.project, sources, content.taxonomy)
    named = zip(figures.files, sources, strict=True)
    return replace(figures, files=tuple(replace(size, file=content.relative_name(each.path)) for size, each in named))
