"""The align stage: the mappings name real terms, contradict nothing, and change neither side's hierarchy."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from ontoproof.base import journal
from ontoproof.base.errors import did_you_mean
from ontoproof.base.findings import Finding, Related, counted
from ontoproof.checks.alignment.consequences import Consequences
from ontoproof.checks.alignment.mappings import Alignment, own_terms, read_alignments
from ontoproof.checks.alignment.rules.partly_reasoned_target import PARTLY_REASONED_TARGET
from ontoproof.checks.alignment.rules.wrong_kind_mapping import WRONG_KIND_MAPPING
from ontoproof.checks.alignment.term_checks import TermChecks
from ontoproof.checks.alignment.union import Union
from ontoproof.checks.reasoning.explanations import Explainer
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.no_verdict import no_verdict
from ontoproof.checks.reasoning.profile_findings import omission_findings, profile_findings
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.relevant_statements import WORDING
from ontoproof.checks.reasoning.rules.not_owl_dl import NOT_OWL_DL
from ontoproof.checks.reasoning.rules.not_reasoned import NOT_REASONED
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.checks.run import Outcome, Run
from ontoproof.owl.expressions import Sort
from ontoproof.rdf.vocab import OWL
from ontoproof.workspace.project import Project


def check(run: Run) -> Outcome:
    alignments = read_alignments(run.project)
    _check_settings(run.project, alignments)
    if not alignments:
        return Outcome.skip("there are no alignments")
    _depend_on_annotated_wording(run.project, alignments)
    union = Union(run.project, alignments)
    if not union.is_readable:
        return Outcome(_as_ours(union.findings), "an alignment or its target could not be loaded", skipped=True)
    reasoner = Reasoner(union.graph(), union.project.names, run.hermit, konclude=run.konclude())
    terms = TermChecks(union, reasoner.ontology.entities)
    findings = [*union.findings, *(finding for alignment in alignments for finding in terms.findings(alignment))]
    try:
        # What was found before a time-out stands.
        for some in _reason(run, union, reasoner):
            findings += some
    except (TimeoutError, Failed, Refused) as error:
        findings.append(no_verdict(union.project, run.timeout, error, reasoner))
    return Outcome(_as_ours([*findings, *_unseen(run, union, reasoner, findings)]), "; ".join(_details(union)))


def _depend_on_annotated_wording(project: Project, alignments: Sequence[Alignment]) -> None:
    """The stage's cache key leaves out labels and comments, but an owl:Axiom in an alignment may quote one."""
    if any(each.source.graph.incoming(OWL.annotatedProperty, link) for each in alignments for link in WORDING):
        for source in project.checked_sources:
            if journal.is_file(source.path):
                journal.read_bytes(source.path)


def _as_ours(findings: Sequence[Finding]) -> list[Finding]:
    return [replace(finding, stage="align") for finding in findings]


def _check_settings(project: Project, alignments: Sequence[Alignment]) -> None:
    names = [alignment.name for alignment in alignments]
    for name in project.config.align.complete:
        if name not in names and project.layout.config_file:
            message = f"align.complete lists '{name}', but no alignment file has that name. {did_you_mean(name, names)}"
            raise project.layout.config_file.error(("align", "complete"), message.rstrip())


def _reason(run: Run, union: Union, reasoner: Reasoner) -> Iterator[list[Finding]]:
    """What holds of the union with all the targets holds of the union with each, so only the first is checked.

    Only an inconsistency ends it early, and no waiver or baseline accepts that.
    """
    deadline = time.monotonic() + run.timeout
    # A faulty mapping shows in a small module, where it is explained quickly and without the data that it spoils.
    consequences = Consequences(union, own_terms(run.project), reasoner.axioms, run.hermit, deadline)
    if contradictions := consequences.contradictions():
        yield contradictions
        return

    def to_report(empty: list[Subject]) -> list[Subject]:
        # A target's own empty property harms nobody until a mapping empties one of the project's through it.
        properties = [each for each in empty if each.sort != Sort.CLASS]
        unmapped = [axiom for axiom in reasoner.axioms if not union.is_mapping(axiom.triples[0])] if properties else []
        theirs = reasoner.subsets.empty_under(unmapped, properties, deadline)
        return _not_empty_alone(run, [each for each in empty if each not in theirs], deadline)

    near = consequences.empty
    yield consequences.unsatisfiability(to_report(near))
    yield consequences.new_subsumptions()
    if not reasoner.is_consistent(deadline):
        yield Explainer(union.project, reasoner, deadline).inconsistency(near)
        return
    others = [each for each in reasoner.empty_subjects(deadline) if each not in near]
    yield Explainer(union.project, reasoner, deadline).unsatisfiability(to_report(others))


def _not_empty_alone(run: Run, empty: list[Subject], deadline: float) -> list[Subject]:
    """The reason stage reports those that are empty without the alignments."""
    if not empty or not run.reasoner.is_consistent(deadline):
        return empty
    alone = set(run.reasoner.empty_subjects(deadline, [each for each in run.reasoner.subjects if each in empty]))
    return [each for each in empty if each not in alone]


def _unseen(run: Run, union: Union, reasoner: Reasoner, reported: Sequence[Finding]) -> Iterator[Finding]:
    """What the reasoner went without, apart from what the reason stage reports."""
    if not (reasoner.faults or reasoner.left_out):
        return
    mapping_files = {alignment.source.name for alignment in union.alignments}
    target_files = {source.name for source in union.targets}
    full_files = {source.name for pair in union.full.items() for source in pair}
    taken = {(finding.file, finding.line) for finding in reported if finding.rule == WRONG_KIND_MAPPING.name}
    alone = cache(lambda: set(map(_key, omission_findings(run.project, run.reasoner))))
    published = []
    for finding in profile_findings(union.project, reasoner):
        involved = {finding.file, *(related.file for related in finding.related)}
        if finding.rule not in (NOT_OWL_DL.name, NOT_REASONED.name) or (finding.file, finding.line) in taken:
            continue
        if involved & full_files and not involved & mapping_files:
            published.append(Related.at(finding.location, finding.message))
        elif involved & (mapping_files | target_files) and _key(finding) not in alone():
            yield finding
    if published:
        message = f"the reasoner went without {counted(len(published), 'statement')} of the full vocabularies"
        yield PARTLY_REASONED_TARGET.finding(message, published[0].location, related=published, identity="")


def _key(finding: Finding) -> tuple[object, ...]:
    return finding.rule, finding.subject, finding.location


def _details(union: Union) -> Iterator[str]:
    yield counted(sum(len(alignment.mappings) for alignment in union.alignments), "mapping")
    full = sorted(source.path.stem for source in union.targets if source in union.full)
    short = sorted(source.path.stem for source in union.targets if source not in union.full)
    if full:
        yield f"full files: {', '.join(full)}"
    if short:
        yield f"signature files: {', '.join(short)}"
    if union.missing:
        yield f"not loaded: {', '.join(f'<{iri}>' for iri in union.missing)}"
    shares = (
        f"{each.name} {len(each.coverage.mapped)}" + (f" (+{len(listed)} with no match)" if listed else "")
        for each in union.alignments
        for listed in [each.coverage.unmapped]
    )
    yield f"mapped, of {counted(union.alignments[0].coverage.total, 'term')}: {', '.join(shares)}"
