from pathlib import Path

import pytest

from tests.archive.importing.support import Imported


@pytest.fixture
def imported(write, cli):
    """Imports each text or bytes as a file of its own, in one run."""

    def run(*contents, options=(), command="ead"):
        files = [write(f"{number}.xml", content).name for number, content in enumerate(contents, 1)]
        Path("out.ttl").unlink(missing_ok=True)
        result = cli("import", command, *files, "-o", "out.ttl", "--report", "report.json", "--force", *options)
        return Imported(result, Path("out.ttl"), Path("report.json"))

    return run
