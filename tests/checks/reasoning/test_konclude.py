"""The second engine: what it is given, what it is trusted with, and what happens when it is missing or misbehaves."""

import os
import shutil
import signal
import threading
import time
from collections import Counter
from contextlib import suppress

import pytest

import ontoproof
from ontoproof.checks.reasoning.konclude import engine
from tests.checks.reasoning.differential.chase import Undecided
from tests.checks.reasoning.differential.comparing import NotReasoned, Product, as_file, expected
from tests.checks.reasoning.differential.random_sets import FAMILIES
from tests.checks.reasoning.test_worker import PIGEONS
from tests.support import errors

SOUND = ":Jar rdfs:subClassOf [ owl:onProperty :has ; owl:someValuesFrom :Lid ] . :Lid owl:disjointWith :Jar . "
pytestmark = pytest.mark.posix("shell scripts as programs")


@pytest.fixture
def konclude(monkeypatch):
    if not (program := shutil.which("Konclude")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Konclude on PATH; install Debian's konclude")
    monkeypatch.setenv("ONTOPROOF_KONCLUDE", program)


@pytest.fixture
def impostor(write, monkeypatch):
    def install(script):
        (path := write("bin/konclude", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        monkeypatch.setenv("ONTOPROOF_KONCLUDE", str(path))

    return install


@pytest.fixture
def check(write):
    def run(text, reasoner="konclude"):
        report = ontoproof.check(write("a.ttl", text), only="reason", reasoner=reasoner, timeout=40)
        return [each.rule for each in errors(report)], report.stages[3].detail.partition(";")[0]

    return run


def test_the_stage_line_names_who_decided(konclude, check):
    assert check(SOUND) == ([], "Konclude: consistent")
    assert check(SOUND, "hermit") == ([], "HermiT: consistent")
    assert check(SOUND + ":Urn rdfs:subClassOf :Jar, :Lid .") == (
        ["unsatisfiable-class"],
        "Konclude and HermiT: consistent, with 1 unsatisfiable class",
    )


def test_it_is_given_no_key(konclude, check):
    key = ":Jar owl:hasKey ( :has ) . :a a :Jar ; :has :c ; owl:differentFrom :b . :b a :Jar ; :has :c ."
    assert check(key) == (["inconsistent"], "HermiT (not Konclude: it is given no rules or keys): inconsistent")


def test_the_configuration_chooses_and_the_flag_overrules(konclude, write, cli):
    write("ontoproof.toml", '[reason]\nreasoner = "konclude"\n'), write("a.ttl", SOUND)
    assert "Konclude: consistent" in cli("check").out
    assert "HermiT: consistent" in cli("check", "--reasoner", "hermit").out


def test_under_auto_it_overtakes_a_slow_hermit(impostor, check, monkeypatch):
    monkeypatch.setattr(engine, "HEAD_START", 0.2)
    impostor("echo true > out.txt")
    without_classes = PIGEONS.replace(":Hole owl:oneOf", "_:hole owl:oneOf").replace(":Hole", "_:hole")
    assert check(without_classes, "auto") == ([], "Konclude: consistent")


@pytest.mark.parametrize(
    "script", ["echo false > out.txt", "echo '{error} lost an axiom'; echo true > out.txt", "exit 3", "exec sleep 600"]
)
def test_hermit_decides_whatever_it_does_not_prove(impostor, check, monkeypatch, script):
    monkeypatch.setattr(engine, "HEAD_START", 0.5)
    impostor(script)
    faults, line = check(SOUND + ":a a :Jar, :Lid ." * ("true" in script))
    assert (faults, line.startswith("HermiT")) == (["inconsistent"] * ("true" in script), True)


def test_its_memory_is_capped(impostor, write, tmp_path):
    impostor(f"ulimit -v > '{tmp_path}/limit'; echo true > out.txt")
    write("ontoproof.toml", "[reason]\nkonclude-memory = 0.5\n"), write("a.ttl", ":A rdfs:subClassOf :B .")
    assert ontoproof.check(only="reason", reasoner="konclude").passed
    assert (tmp_path / "limit").read_text().strip() == str(512 * 1024) or os.uname().sysname != "Linux"


def test_choosing_it_where_it_is_missing_is_an_error(write, cli):
    result = cli("check", write("a.ttl", SOUND), "--reasoner", "konclude")
    assert (result.status, "apt install konclude" in result.err) == (2, True)


@pytest.mark.parametrize(("family", "count"), [("properties", 25), ("values", 40)])
def test_random_sets_get_the_oracles_verdict(konclude, tmp_path, family, count):
    product, engines = Product(tmp_path), Counter()
    try:
        for seed in range(count):
            with suppress(Undecided, NotReasoned):
                wanted = expected(axioms := FAMILIES[family](seed))
                assert product.with_konclude(axioms, seed) == wanted, as_file(axioms)
                engines[product.last.engines.split()[0]] += 1
    finally:
        product.close()
    assert engines["Konclude"] >= 5


def test_ctrl_c_waits_until_the_search_has_ended(hermit):
    konclude, ended = engine.Konclude("unused", hermit, 1, goes_first=True), []

    def search():
        time.sleep(0.1)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        time.sleep(0.2)
        ended.append(True)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            konclude.beside(search, list, time.monotonic() + 60)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert ended


@pytest.mark.parametrize(
    "text",
    [
        ":near a owl:SymmetricProperty, owl:AsymmetricProperty . :a :near :b .",
        ":Jar owl:equivalentClass [ owl:complementOf :Jar ] .",
        ":a :size 1.5, 2.0 ; a [ owl:onProperty :size ; owl:qualifiedCardinality 1 ; owl:onDataRange xsd:decimal ] .",
        ":in owl:inverseOf :holds . :a a [ owl:onProperty :in ; owl:someValuesFrom :Jar ] , "
        "[ owl:onProperty [ owl:inverseOf :holds ] ; owl:allValuesFrom [ owl:complementOf :Jar ] ] .",
        ":near a owl:ReflexiveProperty . :on rdfs:subPropertyOf :at . :a :on :a . [] a owl:NegativePropertyAssertion ; "
        "owl:sourceIndividual :a ; owl:assertionProperty :at ; owl:targetIndividual :a .",
        ":Jar owl:equivalentClass [ owl:complementOf :Urn ] . :Urn owl:equivalentClass [ owl:unionOf ( :Jar :Jar ) ] .",
    ],
)
def test_what_it_misses_by_itself_is_still_found(konclude, check, text):
    assert check(text)[0] == ["inconsistent"]
