import pytest

BASE = """
<https://example.org/o> a owl:Ontology .
:Thing a owl:Class . :Work a owl:Class ; rdfs:subClassOf :Thing . :Poem a owl:Class ; rdfs:subClassOf :Work .
:Agent a owl:Class . :Person a owl:Class ; rdfs:subClassOf :Agent ; rdfs:label "person"@en .
:by a owl:ObjectProperty . :of a owl:ObjectProperty . :title a owl:DatatypeProperty .
"""


@pytest.fixture
def diff(write, cli):
    """Compares two additions to a small ontology."""

    def run(old, new, *options, form="json", infer=False):
        write("old.ttl", BASE + old)
        write("new.ttl", BASE + new)
        result = cli("diff", "old.ttl", "new.ttl", "--format", form, *options, *([] if infer else ["--no-inference"]))
        assert result.status == 0, result.err
        return result.json if form == "json" else result.out

    return run
