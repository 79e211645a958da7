import pytest


@pytest.fixture
def site(cli, write, tmp_path):
    """Documents some Turtle, or whatever has been written, and returns the site's folder."""

    def make(turtle=None, *options, infer=False):
        paths = [write("model.ttl", turtle)] if turtle is not None else []
        result = cli("docs", *paths, "--output", "site", *options, *([] if infer else ["--no-inference"]), "--debug")
        assert result.status == 0, result.err
        return tmp_path / "site"

    return make
