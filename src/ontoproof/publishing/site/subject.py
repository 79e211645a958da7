"""Everything that the editions of a site have in common, worked out once."""

from ontoproof.findings import Report, counted
from ontoproof.publishing.name_index.register import Register
from ontoproof.publishing.site.additions import read_additions
from ontoproof.publishing.site.answers import ask_questions
from ontoproof.publishing.site.applicability import Applicability
from ontoproof.publishing.site.content import Content
from ontoproof.publishing.site.inference import Inferred, infer_hierarchy, with_inferred
from ontoproof.publishing.site.messages import built_in
from ontoproof.publishing.site.pages.downloads import download_files
from ontoproof.publishing.site.pages.sources import Sources
from ontoproof.publishing.site.pages.statistics import site_statistics
from ontoproof.publishing.site.records import Records, find_records
from ontoproof.publishing.site.schemes import Schemes
from ontoproof.publishing.site.settings import Settings
from ontoproof.questions.asking import Asker, inferences
from ontoproof.sources.source import display_path
from ontoproof.stages.stage import Run


class Subject:
    def __init__(self, run: Run, report: Report | None, *, infer: bool) -> None:
        self.report = report
        self.content = content = Content(run.project)
        self.settings = Settings(content)
        self.additions = read_additions(run.project.layout)
        self.inferred = infer_hierarchy(run, report, content) if infer else Inferred(obstacle="not-run")
        self.classes = with_inferred(content.taxonomy.classes, self.inferred)
        self.applicability = Applicability(content)
        self.sources = Sources(content)
        self.statistics = site_statistics(content)
        self.names = Register(content.vocabulary)
        self.schemes = Schemes(content, elsewhere={name.record for name in self.names.names})
        extracts = {"names": self.names.statements()} if self.names.entries else {}
        self.downloads, self.omissions = download_files(content, extracts)
        # What an index shows needs no record's page.
        self.indexed = {node: "#".join(place) for node, place in self.names.places.items()} | self.schemes.pages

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
