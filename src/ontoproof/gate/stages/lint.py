"""The lint stage: the built-in rules and the project's own, over the user's files."""

from functools import cache

from ontoproof.base.findings import Finding, counted
from ontoproof.checks.lint.checks import built_in_checks, run_checks
from ontoproof.checks.lint.custom.reading import read_custom_rules
from ontoproof.checks.lint.own_modules import with_own_modules
from ontoproof.checks.lint.scope import Scope, listed
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.catalogue import LINT_RULES, RULES
from ontoproof.workspace.full_vocabularies import full_graphs
from ontoproof.workspace.project import Project

_NAMESPACES_SHOWN = 3


def check(run: Run) -> Outcome:
    project = with_own_modules(run.project)
    scope = Scope(project, full_graphs(run.project))
    findings = run_checks(scope, built_in_checks().values())
    return Outcome([*findings, *_custom_findings(run, project)], _detail(scope))


def _custom_findings(run: Run, project: Project) -> list[Finding]:
    if not run.project.layout.rules:
        return []
    from ontoproof.checks.lint.custom.queries import query_findings
    from ontoproof.checks.questions.asking import Asker

    asker = cache(lambda: Asker(run, infer=False))
    custom_rules, findings = read_custom_rules(run.project.layout.rules, RULES)
    for custom in custom_rules:
        if run.project.config.rules.get(custom.rule.name) == "off":
            continue
        if custom.is_query:
            findings += query_findings(project, custom, asker)
        else:
            from ontoproof.checks.lint.custom.shapes import shape_findings

            findings += shape_findings(project, custom, run.timeout)
    return findings


def _detail(scope: Scope) -> str:
    """Names the namespaces, because they may be a guess."""
    custom = scope.project.layout.rules
    detail = counted(len(LINT_RULES), "rule") + (f" and {len(custom):,} of the project's" if custom else "")
    detail += f" on {counted(len(scope.files), 'file')}"
    if imported := len(scope.inventories) - len(scope.files):
        detail += f", not on the {imported:,} only imported"
    if not scope.terms:
        return detail
    namespaces = sorted(scope.namespaces)
    where = listed(namespaces) if len(namespaces) <= _NAMESPACES_SHOWN else counted(len(namespaces), "namespace")
    return f"{detail}; {counted(len(scope.terms), 'term')} in {where}"
