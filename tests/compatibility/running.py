"""Running a command line in a copy of a stored project, and the facts that can be observed of it."""

import contextlib
import io
import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from tests.compatibility.surface import json_fields, typed_iris, xml_fields


def execute(line, folder):
    """The exit status, standard output and standard error. A line is `ontoproof ...` or `python ...`."""
    from ontoproof.cli.main import run

    program, *arguments = line.split()
    if program == "python":
        done = subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout, done.stderr
    out, err = (io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True) for _ in range(2))
    with contextlib.chdir(folder), contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = run(arguments)
    return status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode()


def observe(line, folder):
    """The status, and the shape of what is printed and of each file named `out.*` that is written."""
    status, out, _ = execute(line, folder)
    facts = [f"exits with {status}"]
    if out.startswith(("{", "[")):
        facts += json_fields(document := json.loads(out))
        if line.startswith("ontoproof rules"):
            facts += _rule_names(document)
    elif out.startswith("<?xml"):
        facts += xml_fields(ElementTree.fromstring(out))
    elif "pytest" in line:
        facts += [f"item {item}" for item in out.splitlines() if "::" in item]
    for path in Path(folder).glob("out.*"):
        facts += [f"{path.name}: {fact}" for fact in _file_facts(path)]
        path.unlink()
    return sorted(set(facts))


def _file_facts(path):
    if path.suffix == ".json":
        return json_fields(json.loads(path.read_bytes()))
    return typed_iris(path) if path.suffix == ".ttl" else path.read_text("utf-8").splitlines()


def _rule_names(document):
    return [f"rule {rule['name']}" for rule in document["rules"]]
