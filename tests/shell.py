"""Running commands as a user would, away from the settings of whoever runs the tests."""

import os
import subprocess
import sysconfig

import pytest


def user_environment(**more):
    kept = {name: value for name, value in os.environ.items() if not name.startswith(("GIT_", "PYTEST_", "PRE_COMMIT"))}
    return {
        **kept,
        "PATH": os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]]),
        "NO_COLOR": "1",
        "GIT_CONFIG_GLOBAL": os.devnull,
        "GIT_CONFIG_NOSYSTEM": "1",
        **{f"GIT_{role}_NAME": "Test" for role in ("AUTHOR", "COMMITTER")},
        **{f"GIT_{role}_EMAIL": "test@example.org" for role in ("AUTHOR", "COMMITTER")},
        **{name: str(value) for name, value in more.items()},
    }


def shell(script, folder, environment, status=0):
    """Standard output and error together. Fails the test on another exit status."""
    if os.name != "posix":
        pytest.skip("needs bash and POSIX paths")
    done = subprocess.run(
        ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script],
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )
    assert done.returncode == status, f"{script}\nexited with {done.returncode}, not {status}:\n{done.stdout}"
    return done.stdout
