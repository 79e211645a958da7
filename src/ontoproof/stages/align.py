"""The align stage."""

from ontoproof.stages.stage import Outcome, Run


def check(run: Run) -> Outcome:
    return Outcome.skip("this version has no align checks")
