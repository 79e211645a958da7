"""Times `check --endpoint` on made-up archives of growing size, in the three servers that the tests start. Linux only.

python -m scripts.benchmark_endpoint [--triples 50000 200000] [--servers oxigraph virtuoso rdflib] [--in-pages]
"""

import argparse
import json
import os
import resource
import shutil
import tempfile
from pathlib import Path

from scripts.generate_archive import generate
from scripts.measuring import CHECK, REPOSITORY, compile_ontoproof, measure, print_table, require
from tests.checks.remote.servers import SERVERS, Server


def processor_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def figures(server: Server, folder: Path, triples: int, *, in_pages: bool) -> list[str]:
    project = folder / "project"
    bound = f"[endpoint]\nmax-triples = {triples * 3 // 4}" * in_pages
    (project / "ontoproof.toml").write_text(f"[shapes]\ninference = true\n{bound}")
    planted = generate(folder / "data.ttl", triples, faults="shapes")
    server.hold(folder / "data.ttl")
    before = children_seconds(), processor_seconds(server.process.pid)
    run = measure([*CHECK, "--only", "shapes", "--endpoint", server.url], folder=project)
    client, served = children_seconds() - before[0], processor_seconds(server.process.pid) - before[1]
    require(run.status == 1, run.errors)
    findings = json.loads(run.output)["findings"]
    subjects = {each["subject"] for each in findings if each["rule"] == "shape-violation"}
    found = sum(not subjects.isdisjoint(records) for records in planted.values())
    refused = sum(each["rule"].startswith("endpoint-") for each in findings)
    times = (f"{seconds:.1f} s" for seconds in (run.seconds, client, served))
    return [f"{triples:,}", *times, f"{run.peak / 1e6:.0f} MB", f"{found} of {len(planted)}", str(refused)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--triples", type=int, nargs="+", default=[50_000, 100_000, 200_000])
    parser.add_argument("--servers", nargs="+", choices=SERVERS, default=list(SERVERS))
    parser.add_argument("--in-pages", action="store_true", help="set endpoint.max-triples below the size of the data")
    arguments = parser.parse_args()
    os.environ["no_proxy"] = "*"
    compile_ontoproof()
    rows = []
    with tempfile.TemporaryDirectory() as name:
        for part in ("ontology", "shapes"):
            shutil.copytree(REPOSITORY / part, Path(name, "project", part))
        for kind, triples in ((kind, triples) for kind in arguments.servers for triples in arguments.triples):
            server = SERVERS[kind]()
            try:
                rows.append([kind, *figures(server, Path(name), triples, in_pages=arguments.in_pages)])
            finally:
                server.stop()
    header = ["Server", "Triples", "Wall time", "Client's CPU", "Server's CPU", "Client's memory", "Faults", "Refusals"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
