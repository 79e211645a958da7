"""One file to one Source, whatever its syntax."""

from pathlib import Path

from ontoproof.base import journal
from ontoproof.base.errors import EncodingError, LimitError, ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import file_iri
from ontoproof.base.rule import Rule
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.functional import read_functional
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.json_ld import read_json_ld
from ontoproof.syntax.manchester import read_manchester
from ontoproof.syntax.owl_xml import read_owl_xml
from ontoproof.syntax.rdf_xml import read_rdf_xml
from ontoproof.syntax.rules.empty_file import EMPTY_FILE
from ontoproof.syntax.rules.ignored_content import IGNORED_CONTENT
from ontoproof.syntax.rules.limit_exceeded import LIMIT_EXCEEDED
from ontoproof.syntax.rules.syntax import SYNTAX
from ontoproof.syntax.source import Document, Role, Source
from ontoproof.syntax.syntaxes import Syntax, detect
from ontoproof.syntax.turtle import read_turtle

SAVE_AS_UTF_8 = (
    "Save the file as UTF-8. It looks like a legacy code page, such as Windows-1251 or 1252, which is never guessed."
)


def read_source(path: Path, role: Role, file_number: int) -> Source:
    """A file that cannot be parsed gives a Source with no triples and a finding that says why.

    `file_number` keeps its blank nodes apart from those of other files.
    """
    source = Source(path, "", role, Document([]))
    try:
        with journal.recording() as seen:
            text = read_text(path)
        source.digest = "".join(seen.values())
        source.syntax, source.document = read_document(text, path, file_number)
    except ReadError as error:
        rule = LIMIT_EXCEEDED if isinstance(error, LimitError) else SYNTAX
        source.findings = [unreadable(rule, error, source.name)]
        return source
    source.findings = [unreadable(IGNORED_CONTENT, error, source.name) for error in source.document.dropped]
    if not source.triples:
        source.findings.append(EMPTY_FILE.finding("the file holds no statement", Location(source.name, 1, 1)))
    return source


def unreadable(rule: Rule, error: ReadError, file: str) -> Finding:
    help_text = error.help or (SAVE_AS_UTF_8 if isinstance(error, EncodingError) else None)
    return rule.finding(error.message, Location(file, error.line, error.column), help=help_text, identity=error.message)


def read_document(text: str, path: Path, file_number: int = 0, base: str | None = None) -> tuple[Syntax, Document]:
    """Parses the text of the file at `path`. Raises ReadError."""
    syntax, base, interner = detect(text, path), base or file_iri(path), Interner(file_number)
    if text.startswith("version https://git-lfs"):
        raise ReadError("this is a Git LFS pointer, not the file itself", 1, 1, "Run `git lfs pull`.")
    if "\0" in text[:4096] and '"' not in text[: text.index("\0")] and "'" not in text[: text.index("\0")]:
        raise ReadError("this is a binary file, not text", 1, help="Give a text file; unpack it if it is an archive.")
    match syntax:
        case Syntax.RDF_XML:
            return syntax, read_rdf_xml(text, base, interner)
        case Syntax.OWL_XML:
            return syntax, read_owl_xml(text, base, interner)
        case Syntax.JSON_LD:
            return syntax, read_json_ld(text, base, interner)
        case Syntax.FUNCTIONAL:
            return syntax, read_functional(text, interner)
        case Syntax.MANCHESTER:
            return syntax, read_manchester(text, interner)
        case _:
            # In a .ttl file, a fourth term or a pair of braces is far likelier a slip than another syntax.
            return read_turtle(text, syntax, base, interner, strict=path.suffix.lower() == ".ttl")
