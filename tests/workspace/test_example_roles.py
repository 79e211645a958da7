from ontoproof.workspace.layout import find_layout


def test_examples_and_counterexamples_have_no_other_role(tmp_path):
    for name in ("orchard.ttl", "examples/good.ttl", "examples/bad_XFAIL.ttl"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("<urn:a> <urn:b> <urn:c> .")
    config = tmp_path / "ontoproof.toml"
    config.write_text("")
    assert len(find_layout([tmp_path]).ontology) == 3

    config.write_text('[files]\nexamples = ["examples"]\ncounterexamples = ["examples/*_XFAIL.ttl"]\n')
    layout = find_layout([tmp_path])
    assert layout.ontology == (tmp_path / "orchard.ttl",)
    assert layout.examples == (tmp_path / "examples/good.ttl",)
    assert layout.counterexamples == (tmp_path / "examples/bad_XFAIL.ttl",)
    assert {*layout.examples, *layout.counterexamples} <= set(layout.files)
