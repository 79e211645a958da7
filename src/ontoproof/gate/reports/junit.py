"""JUnit XML: a suite for each stage, with a case for the stage itself and one for each finding that fails it."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ontoproof.base.findings import Finding, Report, StageResult
from ontoproof.base.safe_text import visible


def render(report: Report) -> str:
    root = Element("testsuites", name="ontoproof")
    for stage in report.stages:
        root.append(_suite(stage, [finding for finding in report.findings if finding.stage == stage.name], report))
    for total in ("tests", "failures", "errors", "skipped"):
        root.set(total, str(sum(int(suite.attrib[total]) for suite in root)))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _suite(stage: StageResult, findings: Sequence[Finding], report: Report) -> Element:
    failing = [finding for finding in findings if finding.reaches(report.fail_on)]
    is_open = stage.verdict in ("skipped", "partial")
    counts = {
        "tests": len(failing) or 1,
        "failures": len(failing),
        "errors": 0,
        "skipped": int(is_open),
    }
    suite = Element(
        "testsuite", {name: str(count) for name, count in counts.items()}, name=stage.name, time=f"{stage.seconds:.3f}"
    )
    classname = f"ontoproof.{stage.name}"
    if not failing:
        case = SubElement(suite, "testcase", classname=classname, name=stage.name, time=f"{stage.seconds:.3f}")
        if is_open:
            SubElement(case, "skipped", message=visible("checked in part: " * stage.partial + stage.detail))
    for number, finding in enumerate(failing, 1):
        place = {name: visible(str(value)) for name, value in (("file", finding.file), ("line", finding.line)) if value}
        case = SubElement(
            suite, "testcase", place, classname=classname, name=visible(f"{number}. {finding.rule}: {finding.message}")
        )
        SubElement(case, "failure", type=visible(finding.rule), message=visible(finding.message)).text = _details(
            finding
        )
    if milder := [finding for finding in findings if not finding.reaches(report.fail_on)]:
        SubElement(suite, "system-out").text = "\n".join(map(_details, milder))
    return suite


def _details(finding: Finding) -> str:
    lines = [f"{finding.location}: {finding.severity}[{finding.rule}]: {finding.message}"]
    lines += (f"    {each.location}: {each.message}" for each in finding.related)
    # Jenkins and GitLab attach the file that such a marker names.
    return "\n".join(map(visible, [*lines, f"  help: {finding.help}"])).replace("[[ATTACHMENT|", "[ [ATTACHMENT|")
