"""Records a release: python -m tests.compatibility.record REVISION

The release's own code describes itself and writes the projects in releases/REVISION/, starting from inputs/.
"""

import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

from tests.compatibility.running import execute, observe
from tests.compatibility.surface import declared

HERE = Path(__file__).parent
BASE = "--base https://example.org/records/"
TABLE = "ontoproof import table ../sources/letters.csv --mapping ../sources/letters.toml"
READABLE = "--readable-iris --namespace https://example.org/readable#"
COLLECT = "python -m pytest --collect-only -q -p no:cacheprovider --strict-markers -m ontoproof"

# Each is a folder and a command line. These write the stored files.
WRITING = [
    ("library", f"{TABLE} -o data/letters.ttl"),
    ("library", "ontoproof expect"),
    ("sources", f"ontoproof import ead papers.xml {BASE} -o ../imported/papers.ttl"),
    ("sources", f"ontoproof import eac writer.xml {BASE} -o ../imported/writer.ttl"),
    ("faults", "ontoproof check --write-baseline"),
]
# These are observed, in this order, of the release and then of each later version.
OBSERVED = [
    ("library", "ontoproof imports add ../sources/museum.ttl"),
    ("library", "ontoproof imports verify"),
    ("library", "ontoproof check --format json"),
    ("library", "ontoproof fmt --check ontology/core.ttl"),
    ("library", "ontoproof stats --format json"),
    ("library", "ontoproof coverage --format json"),
    ("library", "ontoproof query competency_queries/authors.rq --format json"),
    ("library", "ontoproof diff ontology/core.ttl ../sources/next.ttl --format json"),
    ("library", "ontoproof export --to dc -o out.ttl --report out.json"),
    ("library", "ontoproof merge -o out.ttl"),
    ("library", f"{TABLE} -o out.ttl --format json"),
    ("library", f"{TABLE.replace('letters.csv', 'faulty.csv')} -o out.ttl --format json"),
    ("library", f"{COLLECT} --ontoproof"),
    ("library", f"{COLLECT} -o ontoproof_projects=."),
    ("faults", "ontoproof check --format json"),
    ("faults", "ontoproof check --format sarif"),
    ("faults", "ontoproof check --format junit"),
    *(("sources", f"ontoproof check inconsistent.ttl --format {form}") for form in ("json", "sarif", "junit")),
    ("sources", "ontoproof fmt --check inconsistent.ttl"),
    ("sources", "ontoproof check missing.ttl"),
    ("sources", "ontoproof check --no-such-flag"),
    ("sources", "python -m ontoproof check broken.ttl --format json"),
    ("sources", "ontoproof rules --format json"),
    ("sources", f"ontoproof import ead papers.xml {BASE} -o out.ttl --report out.json"),
    ("sources", "ontoproof import ead papers.xml -o out.ttl"),
    ("sources", f"ontoproof import eac writer.xml {BASE} -o out.ttl --report out.json"),
    ("sources", f"ontoproof import owl next.ttl {READABLE} -o out.ttl"),
]


def record(checkout, release):
    import ontoproof

    assert Path(ontoproof.__file__).is_relative_to(checkout), f"{ontoproof.__file__} is not the release"
    stored = checkout.parent / "stored"
    stored.mkdir()
    _must_run("ontoproof init library --iri https://example.org/library", stored)
    for hidden in (stored / "library").glob(".*"):
        shutil.rmtree(hidden) if hidden.is_dir() else hidden.unlink()
    shutil.copytree(HERE / "inputs", stored, dirs_exist_ok=True)
    for folder, line in WRITING:
        _must_run(line, stored / folder)
    copy = shutil.copytree(stored, checkout.parent / "copy")
    runs = {f"{folder}: {line}": observe(line, copy / folder) for folder, line in OBSERVED}
    # A rule that is added later may find more among the faults, so their status is no promise.
    for name in runs:
        runs[name] = [fact for fact in runs[name] if not (name.startswith("faults") and fact.startswith("exits"))]
    shutil.copytree(stored, release / "stored")
    for name, parts in (("declared", declared(checkout)), ("runs", runs)):
        (release / f"{name}.json").write_text(json.dumps(parts, indent=1, ensure_ascii=False) + "\n", "utf-8")


def _must_run(line, folder):
    status, out, err = execute(line, folder)
    if status:
        sys.exit(f"{line} exited with {status}:\n{out}{err}")


def main(revision):
    release = HERE / "releases" / revision
    if release.exists():
        sys.exit(f"{release} exists, and a record is never rewritten")
    root = HERE.parent.parent
    archive = subprocess.run(["git", "archive", revision], cwd=root, stdout=subprocess.PIPE, check=True).stdout
    with tempfile.TemporaryDirectory() as scratch, tarfile.open(fileobj=io.BytesIO(archive)) as files:
        checkout = Path(scratch).resolve() / "checkout"
        files.extractall(checkout, filter="data")
        environment = {**os.environ, "PYTHONPATH": str(checkout / "src"), "ONTOPROOF_CACHE_DIR": f"{scratch}/cache"}
        script = "import sys, pathlib, tests.compatibility.record as r; r.record(*map(pathlib.Path, sys.argv[1:]))"
        return subprocess.run([sys.executable, "-c", script, checkout, release], cwd=root, env=environment).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
