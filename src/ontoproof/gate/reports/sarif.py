"""SARIF 2.1.0, for code scanning."""

import hashlib
import json
import re
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from ontoproof.base.findings import Finding, Location, Report, StageResult, Suppressed
from ontoproof.gate.catalogue import RULES

_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
Json = dict[str, object]


def render(report: Report) -> str:
    entries: list[tuple[Finding, Suppressed | None]] = [(finding, None) for finding in report.findings]
    entries += ((each.finding, each) for each in report.suppressed)
    examples = {finding.rule: finding for finding, _ in entries}
    notes = [_notification(stage) for stage in report.stages if stage.partial or stage.status == "skipped"]
    run = {
        "tool": {
            "driver": {
                "name": "Ontoproof",
                "version": version("ontoproof"),
                "rules": list(map(_rule, examples.values())),
            }
        },
        "invocations": [{"executionSuccessful": True, "toolExecutionNotifications": notes}],
        "columnKind": "unicodeCodePoints",
        "results": [
            _result(finding, suppressed, list(examples).index(finding.rule)) for finding, suppressed in entries
        ],
    }
    schema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
    return json.dumps({"$schema": schema, "version": "2.1.0", "runs": [run]}, ensure_ascii=False, indent=2) + "\n"


def _notification(stage: StageResult) -> Json:
    level, words = ("warning", "saw only a part") if stage.partial else ("note", "was skipped")
    return {"level": level, "message": _message(f"{stage.name} {words}: {stage.detail}")}


def _message(text: str) -> Json:
    """In SARIF's plain text, square brackets make links and braces make placeholders."""
    return {"text": re.sub(r"([\\\[\]])", r"\\\1", text).replace("{", "{{").replace("}", "}}")}


def _rule(example: Finding) -> Json:
    rule = RULES.get(example.rule)
    return {
        "id": example.rule,
        "shortDescription": _message(rule.problem if rule else f"The project's own rule {example.rule}."),
        "help": _message((rule.remedy if rule else example.help) or example.rule),
        "defaultConfiguration": {"level": _LEVELS[rule.severity if rule else example.severity]},
        "properties": {"tags": [example.stage]},
    }


def _location(location: Location) -> Json:
    if location.file is None:
        return {}
    path = Path(location.file)
    physical: Json = {"artifactLocation": {"uri": path.as_uri() if path.is_absolute() else quote(location.file)}}
    if location.line:
        region = {"startLine": location.line, "startColumn": location.column, "endColumn": location.end_column}
        physical["region"] = {name: number for name, number in region.items() if number}
    return {"physicalLocation": physical}


def _result(finding: Finding, suppressed: Suppressed | None, rule_index: int) -> Json:
    identity = json.dumps([finding.rule, finding.subject, finding.identity])
    result: Json = {
        "ruleId": finding.rule,
        "ruleIndex": rule_index,
        "level": _LEVELS[finding.severity],
        "message": _message("\n".join(filter(None, (finding.message, finding.help)))),
        "locations": [_location(finding.location)] if finding.file else [],
        "relatedLocations": [
            {"id": number, **_location(each.location), "message": _message(each.message)}
            for number, each in enumerate(finding.related, 1)
        ],
        "partialFingerprints": {"ontoproof/v1": hashlib.sha256(identity.encode()).hexdigest()},
    }
    if suppressed:
        result["suppressions"] = [{"kind": "external", "justification": suppressed.reason}]
    return result
