from tests.support import REPOSITORY


def test_our_own_turtle_is_in_the_house_style(cli):
    result = cli("fmt", "--check", REPOSITORY, REPOSITORY / "src")
    assert result.status == 0, result.out + result.err
