"""Findings for an inconsistent ontology and for unsatisfiable classes, with their explanations."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ontoproof.base.findings import Finding, Location, Related, counted
from ontoproof.base.rule import Rule
from ontoproof.checks.reasoning.causes import Cause, inconsistency_causes, unsatisfiability_causes
from ontoproof.checks.reasoning.citing import axiom_identity, axiom_subject, axiom_words, cite_axioms, project_location
from ontoproof.checks.reasoning.hermit.client import Failed, Refused
from ontoproof.checks.reasoning.reasoner import Reasoner
from ontoproof.checks.reasoning.rules.inconsistent import INCONSISTENT
from ontoproof.checks.reasoning.rules.unsatisfiable_class import UNSATISFIABLE_CLASS
from ontoproof.checks.reasoning.rules.unsatisfiable_property import UNSATISFIABLE_PROPERTY
from ontoproof.checks.reasoning.subjects import Subject
from ontoproof.checks.reasoning.surprises import surprises
from ontoproof.owl.expressions import ASSERTIONS, Axiom, Sort, signature
from ontoproof.owl.wording import worded
from ontoproof.rdf.vocab import OWL
from ontoproof.workspace.project import Project


class Explainer:
    """Explanations have a time allowance of their own. When it runs out, the verdict is reported without them."""

    def __init__(self, project: Project, reasoner: Reasoner, verdict_deadline: float) -> None:
        self._project, self._reasoner, self._show = project, reasoner, project.names.show
        self._settings = project.config.reason
        self._deadline = min(time.monotonic() + self._settings.explain_timeout, verdict_deadline)
        # Why the search stopped before it had found every cause; empty if it did not.
        self.cut_short = ""
        # Those that the last search found.
        self.causes: list[Cause] = []

    def inconsistency(self, empty: Sequence[Subject] = ()) -> list[Finding]:
        """Every use of a term that is known to be `empty` would be a cause, so the search stops at the first."""
        roots: dict[Cause, str] = {}

        def search() -> Iterator[Cause]:
            for cause in inconsistency_causes(self._reasoner, self._is_imported, self._deadline):
                yield cause
                schema = [each for each in cause.axioms if each.kind not in ASSERTIONS]
                used = {term for axiom in schema for _, term in signature(axiom.expression)}
                suspects = [each for each in empty if each.term in used]
                if suspects and (root := self._reasoner.subsets.empty_under(schema, suspects, self._deadline)):
                    roots[cause] = root[0].term.value
                    self.cut_short = f"the search stops at this use of {self._show(root[0].term)}, which must be empty"
                    return

        causes = self._collect(search())
        if not causes:
            return [
                INCONSISTENT.finding(
                    "the ontology is inconsistent", project_location(self._project), help=self._unexplained()
                )
            ]
        findings = [replace(self._inconsistent(cause), caused_by=roots.get(cause)) for cause in causes]
        findings.sort(key=lambda finding: (bool(finding.caused_by), finding.file or "", finding.line or 0))
        if self.cut_short:
            findings[-1] = replace(
                findings[-1], help=f"{findings[-1].help} There may be more causes: {self.cut_short}."
            )
        return findings

    def unsatisfiability(self, empty: Sequence[Subject]) -> list[Finding]:
        """Root causes first, then what follows from them, then any that were not explained."""
        causes = self._collect(unsatisfiability_causes(self._reasoner, empty, self._is_imported, self._deadline))
        roots = {cause.root for cause in causes}
        derived = {each: cause.root for cause in causes for each in cause.derived if cause.root and each not in roots}
        findings = [self._unsatisfiable(cause) for cause in causes]
        findings += (self._derived(each, root) for each, root in derived.items())
        for each in empty:
            if each not in roots and each not in derived:
                location = self._project.locate_term(each.term)
                findings.append(self._empty(each, "", location, help=self._unexplained()))
        return findings

    def _collect(self, search: Iterator[Cause]) -> list[Cause]:
        causes = self.causes = []
        try:
            for cause in search:
                causes.append(cause)
                if len(causes) == self._settings.max_causes:
                    self.cut_short = f"the search stops at {counted(len(causes), 'cause')} (reason.max-causes)"
                    break
        except TimeoutError:
            self.cut_short = "the search for causes ran out of time (reason.explain-timeout, --timeout)"
        except (Failed, Refused) as error:
            self.cut_short = f"the reasoner failed in the search for causes ({error})"
        return causes

    def _unexplained(self) -> str:
        return f"The verdict stands, but has no explanation: {self.cut_short}."

    def _is_imported(self, axiom: Axiom) -> bool:
        return self._project.is_imported(axiom.triples[0])

    def _inconsistent(self, cause: Cause) -> Finding:
        culprit, *others = cause.axioms
        if culprit.kind == "DataPropertyAssertion" and others and others[-1].kind == "DataPropertyRange":
            name, individual, value = (worded(part, self._show) for part in culprit.expression.args)
            allowed = worded(others[-1].expression.args[1], self._show)
            message = f"the {name} of {individual} is {value}, which is outside its range, {allowed}"
        else:
            company = f"{counted(len(others), 'other statement')}" if others else "itself"
            message = f"“{axiom_words(self._project, culprit)}” contradicts {company}"
        return INCONSISTENT.finding(
            message + self._origin(cause),
            self._project.locate(culprit.triples[0]),
            subject=axiom_subject(culprit),
            related=cite_axioms(self._project, cause.axioms),
            help=self._help(cause, INCONSISTENT.remedy),
            identity=axiom_identity(culprit),
        )

    def _empty(
        self,
        subject: Subject,
        more: str,
        location: Location,
        *,
        help: str,
        related: Sequence[Related] = (),
        caused_by: str | None = None,
    ) -> Finding:
        rule, is_class = _rule_for(subject), subject.sort == Sort.CLASS
        message = f"{self._show(subject.term)} {'can have no members' if is_class else 'can relate nothing'}{more}"
        identity = "" if is_class else OWL.Nothing.value
        return rule.finding(
            message,
            location,
            subject=subject.term.value,
            related=related,
            help=help,
            caused_by=caused_by,
            identity=identity,
        )

    def _unsatisfiable(self, cause: Cause) -> Finding:
        assert cause.root is not None
        location = self._project.locate(min(cause.axioms, key=self._is_imported).triples[0])
        related, help_text = cite_axioms(self._project, cause.axioms), self._help(cause, _rule_for(cause.root).remedy)
        return self._empty(cause.root, self._origin(cause), location, related=related, help=help_text)

    def _derived(self, subject: Subject, root: Subject) -> Finding:
        name, locate = self._show(root.term), self._project.locate_term
        lacks = "can relate nothing" if root.sort != Sort.CLASS else "can have no members"
        return self._empty(
            subject,
            f", because {name} {'can have none' if subject.sort == root.sort == Sort.CLASS else lacks}",
            locate(subject.term),
            related=[Related.at(locate(root.term), f"{name} is the root cause")],
            help=f"Mend {name} first.",
            caused_by=root.term.value,
        )

    def _origin(self, cause: Cause) -> str:
        if not all(map(self._is_imported, cause.axioms)):
            return ""
        files = dict.fromkeys(str(self._project.locate(axiom.triples[0]).file) for axiom in cause.axioms)
        return f"; the cause lies wholly in an import ({', '.join(files)})"

    def _help(self, cause: Cause, remedy: str) -> str:
        return " ".join([*surprises(cause.axioms, self._project.names), remedy])


def _rule_for(subject: Subject) -> Rule:
    return UNSATISFIABLE_CLASS if subject.sort == Sort.CLASS else UNSATISFIABLE_PROPERTY
