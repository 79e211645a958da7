"""The report for people: detail on each finding, as a compiler gives it, and then one line for each stage."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ontoproof.base.findings import SEVERITIES, Finding, Related, Report, counted
from ontoproof.base.paths import named_path
from ontoproof.base.safe_text import inert, same_width, visible
from ontoproof.syntax.quoting import FileLines

_STYLES = {
    "error": "1;31",
    "failed": "1;31",
    "warning": "1;33",
    "skipped": "33",
    "partial": "33",
    "info": "1;36",
    "passed": "32",
    "strong": "1",
    "frame": "34",
}
# How many findings of one rule are shown unless all are asked for.
_SHOWN = {"error": 20, "warning": 3, "info": 3}
_RELATED_SHOWN = {"error": 30, "warning": 10, "info": 3}
_EXCERPT_WIDTH = 140


def render(report: Report, *, color: bool = False, show_all: bool = False) -> str:
    return inert("\n".join(_Text(color, show_all).lines(report))) + "\n"


def _width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(each) else 2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in text
    )


class _Text:
    def __init__(self, color: bool, show_all: bool) -> None:
        self._color, self._show_all = color, show_all
        self._files: dict[str, FileLines] = {}

    def _paint(self, style: str, text: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._color else text

    def lines(self, report: Report) -> Iterator[str]:
        # Errors come last, next to the summary, where a terminal leaves the reader.
        groups: dict[tuple[str, str], list[Finding]] = defaultdict(list)
        consequences: dict[tuple[str, str | None], list[Finding]] = defaultdict(list)
        shown_subjects = {(_kin(finding), finding.subject) for finding in report.findings if not finding.caused_by}
        for finding in sorted(report.findings, key=lambda finding: -SEVERITIES.index(finding.severity)):
            if finding.caused_by and (_kin(finding), finding.caused_by) in shown_subjects:
                consequences[_kin(finding), finding.caused_by].append(finding)
            else:
                groups[finding.severity, finding.rule].append(finding)
        for (severity, rule), findings in groups.items():
            shown = findings if self._show_all else findings[: _SHOWN[severity]]
            for finding in shown:
                yield from self._finding(finding, consequences.pop((_kin(finding), finding.subject), []))
            if left_out := len(findings) - len(shown):
                yield from (
                    f"... and {left_out:,} more of {self._paint(severity, f'{severity}[{visible(rule)}]')}; --all "
                    "shows them",
                    "",
                )
        yield from self._summary(report)

    def _finding(self, finding: Finding, consequences: Sequence[Finding]) -> Iterator[str]:
        place = f"{visible(str(finding.location))}: " if finding.file else ""
        label = self._paint(finding.severity, f"{finding.severity}[{visible(finding.rule)}]")
        yield f"{self._paint('strong', place)}{label}: {self._paint('strong', visible(finding.message))}"
        yield from self._excerpt(finding)
        yield from self._listed(finding.related, _RELATED_SHOWN[finding.severity])
        if consequences:
            yield f"  and so, only because of this, {counted(len(consequences), 'more finding')}:"
            yield from self._listed([Related.at(each.location, each.message) for each in consequences], _SHOWN["error"])
        if finding.help:
            yield f"  {self._paint('info', 'help')}: {visible(finding.help)}"
        yield ""

    def _listed(self, related: Sequence[Related], most: int) -> Iterator[str]:
        shown = related if self._show_all else related[:most]
        places = [visible(str(each.location)) + ":" * bool(each.file) for each in shown]
        for place, each in zip(places, shown, strict=True):
            yield f"    {self._paint('frame', place.ljust(max(map(len, places))))} {visible(each.message)}"
        if len(related) > len(shown):
            yield f"    ... and {len(related) - len(shown):,} more; --all shows them"

    def _excerpt(self, finding: Finding) -> Iterator[str]:
        line = self._line(finding.file, finding.line) if finding.file and finding.line else ""
        if not (line := same_width(line).rstrip()):
            return
        indent = len(line) - len(line.lstrip())
        start = finding.column - 1 if finding.column else indent
        end = finding.end_column - 1 if finding.end_column else start + 1 if finding.column else len(line)
        left = max(0, start - 30) if len(line) > _EXCERPT_WIDTH and end > _EXCERPT_WIDTH else 0
        right = left + _EXCERPT_WIDTH
        lead = "…" * bool(left)
        marker = " " * _width(lead + line[left:start].ljust(start - left)) + self._paint(
            finding.severity, "^" * max(1, _width(line[start : min(end, right)]))
        )
        number = f"{finding.line:>5}"
        yield f"{self._paint('frame', number + ' |')} {lead}{line[left:right]}{'…' * (len(line) > right)}"
        yield f"{self._paint('frame', ' ' * len(number) + ' |')} {marker}"

    def _line(self, file: str, number: int) -> str:
        with suppress(UnicodeError):
            if file not in self._files:
                self._files[file] = FileLines(named_path(file))
            return self._files[file].line(number)
        return ""

    def _summary(self, report: Report) -> Iterator[str]:
        for stage in report.stages:
            seconds = "" if stage.verdict == "skipped" else "cached" if stage.cached else f"{stage.seconds:.1f} s"
            status = self._paint(stage.verdict, stage.verdict.ljust(7))
            yield f"{stage.name:<10} {status} {seconds:>8}  {visible(stage.detail)}".rstrip()
        counts = Counter(finding.severity for finding in report.findings)
        totals = [
            counted(counts[severity], severity.replace("info", "note")) for severity in SEVERITIES if counts[severity]
        ]
        totals += [f"{len(report.suppressed):,} accepted"] if report.suppressed else []
        yield ""
        safe, unsafe = report.fixable
        if safe:
            more = f", and {unsafe:,} more with `--unsafe-fixes`" if unsafe else ""
            yield f"{counted(safe, 'finding')} can be fixed with `--fix`{more}."
        elif unsafe:
            yield f"{counted(unsafe, 'finding')} can be fixed with `--fix --unsafe-fixes`."
        verdict = report.status.capitalize()
        if report.passed and any(stage.partial for stage in report.stages):
            verdict += " on what loaded"
        yield self._paint(report.status, verdict) + (f": {', '.join(totals)}" if totals else "")


def _kin(finding: Finding) -> str:
    """A finding is listed under its root if the two agree in this. Empty classes and properties cause each other."""
    is_emptiness = finding.rule in ("unsatisfiable-class", "unsatisfiable-property")
    return f"unsatisfiable {finding.severity}" if is_emptiness else finding.rule
