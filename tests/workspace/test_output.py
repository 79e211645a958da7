import os
import signal
from pathlib import Path

import pytest

from ontoproof.base.errors import OntoproofError
from ontoproof.workspace.output import MANIFEST_NAME, write_file, write_folder


def content(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST_NAME)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_a_folder_loses_only_what_we_wrote(tmp_path):
    write_folder(tmp_path / "out", {"a": b"1", "old/b": b"1", "kept/c": b"1"})
    (tmp_path / "out/kept/mine").write_bytes(b"mine")
    write_folder(tmp_path / "out", {"a": b"2"})
    assert content(tmp_path) == {"out/a": b"2", "out/kept/mine": b"mine"}
    assert not (tmp_path / "out/old").exists()


def test_somebody_elses_file_is_not_replaced(tmp_path):
    (tmp_path / "index.html").write_bytes(b"mine")
    with pytest.raises(OntoproofError, match="was not written by Ontoproof"):
        write_folder(tmp_path, {"a": b"1", "index.html": b"1"})
    assert content(tmp_path) == {"index.html": b"mine"}


def test_a_manifest_cannot_reach_outside_its_folder(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "mine").write_bytes(b"mine")
    (tmp_path / "out" / MANIFEST_NAME).write_text(f'{{"files": ["../mine", "{tmp_path}/mine"]}}')
    write_folder(tmp_path / "out", {"a": b"1"})
    assert (tmp_path / "mine").exists()


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failed_write_leaves_the_previous_output(tmp_path, monkeypatch, failure):
    write_folder(tmp_path, {"a": b"1", "b": b"1"})
    write_bytes = Path.write_bytes

    def fail(*_):
        raise failure

    monkeypatch.setattr(Path, "write_bytes", lambda path, data: fail() if path.name == "b" else write_bytes(path, data))
    monkeypatch.setattr(os, "fsync", fail)
    for attempt in (lambda: write_folder(tmp_path, {"a": b"2", "b": b"2"}), lambda: write_file(tmp_path / "a", b"2")):
        with pytest.raises((KeyboardInterrupt, OntoproofError)):
            attempt()
        assert content(tmp_path) == {"a": b"1", "b": b"1"}


def test_ctrl_c_during_the_swap_waits_for_its_end(tmp_path, monkeypatch):
    write_folder(tmp_path, {"a": b"1", "b": b"1"})
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), replace(*paths)))
    with pytest.raises(KeyboardInterrupt):
        write_folder(tmp_path, {"a": b"2", "b": b"2"})
    assert content(tmp_path) == {"a": b"2", "b": b"2"}
