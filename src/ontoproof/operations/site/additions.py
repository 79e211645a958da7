"""What a project adds to its site from its own folder: assets, and for each language prose, pictures and messages."""

from dataclasses import dataclass, field
from pathlib import Path

from ontoproof.base import files
from ontoproof.base.errors import OntoproofError
from ontoproof.base.paths import display_path
from ontoproof.operations.site.languages import broader_tags, is_tag
from ontoproof.operations.site.messages import Table, read_messages
from ontoproof.workspace.config import Docs
from ontoproof.workspace.config_file import TomlFile
from ontoproof.workspace.layout import Layout, files_under

_MESSAGES = "messages.toml"


@dataclass(frozen=True)
class Additions:
    assets: dict[str, Path] = field(default_factory=dict)
    # Both by language tag in lower case.
    messages: dict[str, Table] = field(default_factory=dict)
    files: dict[str, dict[str, Path]] = field(default_factory=dict)

    def files_for(self, tag: str, languages: list[str]) -> dict[str, tuple[str, Path]]:
        """Each file with its language: the reader's where there is one, else the nearest."""
        preferred = [each for wanted in (tag, *languages, "en") for each in broader_tags(wanted)]
        chosen: dict[str, tuple[str, Path]] = {}
        for each in (*preferred, *sorted(self.files)):
            for name, path in self.files.get(each, {}).items():
                chosen.setdefault(name, (each, path))
        return dict(sorted(chosen.items()))


def read_additions(layout: Layout) -> Additions:
    if layout.root is None or layout.config_file is None:
        return Additions()
    name = layout.config.docs.folder
    folder = layout.root / name
    if not files.is_dir(folder):
        if name != Docs.folder:
            raise layout.config_file.error(("docs", "folder"), f"docs.folder is '{name}', which is not a folder")
        return Additions()
    additions = Additions()
    for path in files_under(folder, lambda _: True):
        first, _, rest = path.relative_to(folder).as_posix().partition("/")
        if not rest or not is_tag(first):
            continue
        if not path.resolve().is_relative_to(layout.root.resolve()):
            raise OntoproofError(f"{display_path(path)} leads outside the project, so it is not published; copy it in")
        if first == "assets":
            additions.assets[rest] = path
        elif rest == _MESSAGES:
            additions.messages[first.lower()] = read_messages(TomlFile.open(path))
        else:
            additions.files.setdefault(first.lower(), {})[rest] = path
    return additions
