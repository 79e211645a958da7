import hashlib

import pytest

ZEROS = "0" * 64


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"checksum": 'sha256 = "abc"'}, ":6: the sha256 of target must be 64"),
        ({"checksum": 'note = "none"'}, ":3: target needs either sha256 or triples-sha256"),
        ({"checksum": f'sha265 = "{ZEROS}"'}, ":6: unknown key 'sha265'"),
        ({"url": "target.ttl"}, ":5: the url of target must be an https or http address"),
        ({"name": "a/b"}, ":3: the name 'a/b' may hold only"),
    ],
)
def test_a_faulty_lock_is_located(lock, cli, entry, message):
    lock(**entry)
    result = cli("imports", "verify")
    assert result.status == 2
    assert f"ontoproof.lock{message}" in result.err


def test_a_file_that_is_not_locked_is_refused_with_its_checksum(lock, write, cli):
    lock()
    result = cli("imports", "add", write("other.nt", b"<urn:a> <urn:b> <urn:c> ."))
    assert result.status == 1
    assert hashlib.sha256(b"<urn:a> <urn:b> <urn:c> .").hexdigest() in result.err


def test_locked_statements_match_in_any_syntax(lock, write, cli):
    lines = b'<https://example.org/a> <https://example.org/p> "x"@en .\n<urn:b> <urn:p> <urn:c> .\n'
    lock(checksum=f'triples-sha256 = "{hashlib.sha256(lines).hexdigest()}"')
    assert cli("imports", "add", write("same.ttl", "<urn:b> <urn:p> <urn:c> . :a :p 'x'@en .")).status == 0
    assert cli("imports", "add", write("other.ttl", "<urn:b> <urn:p> <urn:c> . :a :p 'x'@de .")).status == 1


def test_an_unknown_name(lock, cli):
    lock()
    assert "Did you mean 'target'?" in cli("imports", "verify", "--only", "targt").err
