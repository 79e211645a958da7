import pytest

import ontoproof


@pytest.fixture
def lint(write):
    """Lints some Turtle, or the working folder, and returns the findings of one rule or of all."""

    def run(turtle=None, rule=None):
        if turtle is not None:
            write("model.ttl", turtle)
        report = ontoproof.check(".", only=["lint"])
        assert report.stages[2].status != "skipped", report.findings
        return [finding for finding in report.findings if finding.stage == "lint" and rule in (None, finding.rule)]

    return run
