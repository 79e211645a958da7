"""The manual's examples, run in the order of their page, in an empty folder.

A page opts in with the comment in MARK. Then, of its fenced blocks:

- `console` is a session. Each `$` line is run, and must exit with 0 unless it ends in `# exits with N`. The lines under
  it must appear in its output, in that order; `...` stands for any text, and runs of spaces count as one.
- one with `write=PATH` or `append=PATH` after its language is put in that file.
- any other is only shown.
"""

import re
import shlex
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from tests.shell import shell, user_environment
from tests.support import REPOSITORY

MARK = "<!-- The tests run this page's examples. -->"
PAGES = [
    page
    for page in sorted([*REPOSITORY.glob("*.md"), *REPOSITORY.glob("docs/**/*.md")])
    if MARK in page.read_text("utf-8")
]


def run_page(markdown, scratch):
    """Returns the number of commands run."""
    folder, record, commands = scratch / "work", scratch / "folder.txt", 0
    folder.mkdir()
    environment = user_environment(PRE_COMMIT_HOME=scratch / "hooks")
    for block in (token for token in MarkdownIt().parse(markdown) if token.type == "fence"):
        if target := re.search(r"\b(write|append)=(\S+)", block.info):
            path = folder / target[2]
            path.parent.mkdir(parents=True, exist_ok=True)
            before = path.read_text("utf-8") + "\n" if target[1] == "append" else ""
            path.write_text(before + block.content, "utf-8")
        elif block.info == "console":
            assert block.content.startswith("$ "), f"a session starts with a command:\n{block.content}"
            for command, shown in re.findall(r"(?m)^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block.content):
                status = re.search(r"# exits with (\d+)$", command)
                script = f"trap {shlex.quote(f'pwd >{shlex.quote(str(record))}')} EXIT\n{command}"
                assert_shows(shell(script, folder, environment, int(status[1]) if status else 0), shown)
                folder, commands = Path(record.read_text().removesuffix("\n")), commands + 1
    return commands


def assert_shows(output, shown):
    remaining = (" ".join(line.split()) for line in output.splitlines())
    for line in shown.splitlines():
        if line.strip() not in ("", "..."):
            pattern = ".*".join(map(re.escape, " ".join(line.split()).split("...")))
            assert any(re.fullmatch(pattern, each) for each in remaining), f"no line is\n{line}\nin\n{output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_do_what_the_page_says(page, tmp_path):
    assert run_page(page.read_text("utf-8"), tmp_path)


def test_the_tutorial_has_opted_in():
    assert REPOSITORY / "docs" / "tutorial.md" in PAGES


@pytest.mark.parametrize("session", ["$ false", "$ true # exits with 1", "$ echo one\ntwo", "$ seq 2\n2\n1", "true"])
def test_a_wrong_example_fails(session, tmp_path):
    with pytest.raises(AssertionError):
        run_page(f"```console\n{session}\n```\n", tmp_path)
