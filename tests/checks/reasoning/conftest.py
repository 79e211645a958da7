import pytest

from ontoproof.checks.reasoning.hermit.client import HermiT
from ontoproof.gate.options import Options
from ontoproof.gate.running import run_gate
from ontoproof.workspace.project import load_project


@pytest.fixture(scope="session")
def hermit():
    """One Java process for all the tests that do not test its life."""
    engine = HermiT()
    yield engine
    engine.close()


@pytest.fixture
def reason(write, hermit):
    """Runs the reason stage on a Turtle text, or on paths."""

    def run_stage(*given):
        paths = [write("a.ttl", each) if isinstance(each, str) else each for each in given]
        options = Options(only=["reason"])
        run = options.start(load_project(paths))
        run.hermit = hermit
        return run_gate(run, options)

    return run_stage
