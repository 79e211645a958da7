"""`import owl`."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ontoproof.api.importing import NOTHING_WRITTEN, Imported, check_outputs, check_turtle_name
from ontoproof.base.errors import FaultyInput
from ontoproof.base.findings import counted, in_one_line
from ontoproof.base.paths import display_path
from ontoproof.operations.importing.owl import Converted, convert, renaming_table
from ontoproof.operations.importing.owl import Naming as Naming
from ontoproof.syntax.reading import read_source
from ontoproof.syntax.source import Role
from ontoproof.workspace.output import write_file


def import_owl(files: Sequence[Path], output: Path, naming: Naming, table: Path | None, *, force: bool) -> Imported:
    """`table` gets the old and new IRIs, if `naming` replaces any."""
    check_turtle_name(output, "; `merge` writes the others")
    check_outputs([output, table] if table else [output], files, force=force)
    sources = [read_source(path, Role.ONTOLOGY, number) for number, path in enumerate(dict.fromkeys(files))]
    findings = [finding for source in sources for finding in source.findings]
    if not all(source.is_whole and source.triples for source in sources):
        raise FaultyInput(NOTHING_WRITTEN, findings)
    converted = convert(sources, naming)
    # The table goes first: new IRIs are of little use without it.
    if table:
        write_file(table, renaming_table(converted.renamings))
    write_file(output, converted.turtle.encode())
    return Imported(
        [
            *map(in_one_line, findings),
            f"Wrote {counted(converted.triple_count, 'triple')} to {display_path(output)}",
            *([f"note: {converted.warning}"] if converted.warning else []),
            *(_renaming_lines(converted, display_path(table)) if table else ()),
        ]
    )


def _renaming_lines(converted: Converted, table: str) -> Iterator[str]:
    yield f"Replaced {counted(sum(each.old != each.new for each in converted.renamings), 'IRI')}, listed in {table}"
    for each in converted.renamings:
        if each.is_numbered:
            yield f"note: {each.new} has a number, because another term has the name made from '{each.label}'"
        elif each.old == each.new and not each.label:
            yield f"note: {each.old} is kept, because it has no label"
    if converted.stale_literals:
        yield f"note: old IRIs remain in the text of {counted(converted.stale_literals, 'literal')}"
