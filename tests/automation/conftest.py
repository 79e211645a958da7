import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

from tests.shell import shell, user_environment
from tests.support import REPOSITORY


@pytest.fixture(scope="session")
def published(tmp_path_factory):
    """The working tree as a git repository of its own, with the tag `tested`."""
    folder = tmp_path_factory.mktemp("published")
    listed = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=REPOSITORY
    )
    for name in listed.decode().split("\0"):
        if (REPOSITORY / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPOSITORY / name, folder / name)
    shell("git init -q && git add . && git commit -qm Publish && git tag tested", folder, user_environment())
    return folder


@pytest.fixture(scope="session")
def offline(tmp_path_factory):
    """Settings under which a new environment finds our dependencies installed, but not Ontoproof, and no index."""
    if os.name != "posix":
        pytest.skip("needs symbolic links")
    folder = tmp_path_factory.mktemp("dependencies")
    for path in Path(sysconfig.get_path("purelib")).iterdir():
        if "ontoproof" not in path.name:
            (folder / path.name).symlink_to(path)
    # pip reads the 0 as the value of "build isolation", whatever the name says.
    return {"PYTHONPATH": folder, "PIP_NO_INDEX": 1, "PIP_NO_BUILD_ISOLATION": 0, "PIP_NO_COMPILE": 0}
