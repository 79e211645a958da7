import sys

import pytest

from tests.shell import shell, user_environment
from tests.support import REPOSITORY

NEW_CLASS = """
:Postcard
    a owl:Class ;
    rdfs:label "postcard"@en ;
    skos:definition "A letter that is sent with no envelope."@en ;
    rdfs:subClassOf :Letter ;
    .
"""


@pytest.mark.slow
def test_from_an_installed_wheel_to_a_release(tmp_path, published, offline):
    environment = user_environment(PRE_COMMIT_HOME=tmp_path / "hooks", PUBLISHED=published, **offline)
    project, installed = tmp_path / "letters", tmp_path / "venv"

    def run(script, status=0):
        return shell(script, project, environment, status)

    # By way of the source distribution, which must hold all that the wheel needs.
    build = f"""
        (cd "$PUBLISHED" && hatchling build --target sdist --directory {tmp_path})
        {sys.executable} -m venv --without-pip venv
        venv/bin/python -m pip wheel --quiet --no-deps ontoproof-*.tar.gz
        venv/bin/python -m pip install --quiet ontoproof-*.whl
        git init --quiet letters
    """
    shell(build, tmp_path, environment)
    environment["PATH"] = f"{installed / 'bin'}:{environment['PATH']}"
    assert run("command -v ontoproof").startswith(str(installed))
    assert run("python -c 'import ontoproof; print(ontoproof.__file__)'").startswith(str(installed))

    run("ontoproof init --template archive ../papers")
    for path in [
        *REPOSITORY.glob("ontology/**/*.ttl"),
        *REPOSITORY.glob("shapes/*.ttl"),
        REPOSITORY / "ontoproof.lock",
    ]:
        name = path.relative_to(REPOSITORY)
        assert (tmp_path / "papers" / name).read_bytes() == (published / name).read_bytes()

    # pre-commit clones that repository, and installs and runs what its .pre-commit-hooks.yaml defines.
    run(f"ontoproof init --source {published.as_uri()}@tested && git add . && pre-commit install")
    assert run("pre-commit run --all-files").count("Passed") == 2
    assert list(tmp_path.glob("hooks/repo*/py_env*/bin/ontoproof"))
    run("git commit --message 'Start the ontology'")

    module = project / "ontology" / "core.ttl"
    start = module.read_text()
    module.write_text(start + NEW_CLASS.replace("    .\n", "    rdfs:subClassOf :Person ;\n    .\n"))
    line = module.read_text().splitlines().index("    rdfs:subClassOf :Person ;") + 1
    refusal = run("git commit --all --message 'Add postcards'", status=1)
    assert "error[unsatisfiable-class]" in refusal
    assert f"ontology/core.ttl:{line}:5:" in refusal
    assert run("git rev-list --count HEAD") == "1\n"

    module.write_text(start + NEW_CLASS.replace(" ;\n    ", " ; "))
    assert "Formatted ontology/core.ttl" in run("git commit --all --message 'Add postcards'", status=1)
    assert module.read_text() == start + NEW_CLASS
    run("git commit --all --message 'Add postcards'")

    diff = run("ontoproof diff HEAD~1 HEAD")
    assert "Postcard" in diff
    assert "minor" in diff

    run("ontoproof release 0.1.0")
    release = project / "releases" / "0.1.0"
    assert "owl:versionIRI <https://example.org/letters/0.1.0>" in (release / "ontology.ttl").read_text()
    assert 'id="Postcard"' in (release / "site" / "reference.html").read_text()
    run("git add . && git commit --message 'Release 0.1.0' && cd releases/0.1.0 && sha256sum --check SHA256SUMS")
