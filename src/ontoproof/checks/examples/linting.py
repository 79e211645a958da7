"""The lint rules that apply to data, on one example after another."""

from collections.abc import Mapping

from ontoproof.base.findings import Finding
from ontoproof.base.rule import Rule
from ontoproof.checks.examples.loading import ExampleProject
from ontoproof.checks.lint.checks import built_in_checks, run_checks
from ontoproof.checks.lint.namespaces import namespace_of
from ontoproof.checks.lint.scope import Scope
from ontoproof.checks.lint.vocabularies import vocabularies_of
from ontoproof.workspace.full_vocabularies import full_graphs
from ontoproof.workspace.project import Project


class ExampleLinter:
    def __init__(self, base: Project, rules: Mapping[str, Rule]) -> None:
        self._scope = Scope(base, full_graphs(base))
        self._vocabularies = vocabularies_of(self._scope)
        checks = built_in_checks().items()
        self._checks = [check for name, check in checks if rules[name.partition(".")[0]].applies_to_examples]

    def findings(self, example: ExampleProject) -> list[Finding]:
        scope = self._scope.judging_only(example, example.additions)
        # An example may bring terms of its own, even in the ontology's namespace.
        declared = {term.value for source in example.additions for term in scope.declared_by[source]}
        own = {iri for iri in declared if (found := self._vocabularies.get(namespace_of(iri))) and found.is_open}
        return [
            finding
            for finding in run_checks(scope, self._checks)
            if finding.file == example.source.name and not (finding.rule == "unknown-term" and finding.subject in own)
        ]
