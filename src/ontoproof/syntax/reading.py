"""One file to one Source, whatever its syntax."""

from pathlib import Path

from ontoproof.base import journal
from ontoproof.base.errors import EncodingError, LimitError, ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import file_iri
from ontoproof.base.rule import Rule
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.readers import NotThisSyntax, Syntax
from ontoproof.syntax.rules.empty_file import EMPTY_FILE
from ontoproof.syntax.rules.ignored_content import IGNORED_CONTENT
from ontoproof.syntax.rules.limit_exceeded import LIMIT_EXCEEDED
from ontoproof.syntax.rules.syntax import SYNTAX
from ontoproof.syntax.source import Document, Locate, Role, Source, nowhere
from ontoproof.syntax.syntaxes import by_extension, detect

SAVE_AS_UTF_8 = (
    "Save the file as UTF-8. It looks like a legacy code page, such as Windows-1251 or 1252, which is never guessed."
)


def read_source(path: Path, role: Role, file_number: int, locate: Locate = nowhere) -> Source:
    """A file with errors gives a Source that is not whole, with its sound statements and a finding for each error.

    `file_number` keeps its blank nodes apart from those of other files. A JSON-LD context that `locate` does not
    supply gives an `unresolved-import` among the findings, with the context's IRI as its subject.
    """
    source = Source(path, "", role, Document([]))
    try:
        with journal.recording() as seen:
            text = read_text(path)
        source.digest = "".join(seen.values())
        syntax, source.document = read_document(text, path, file_number)
        source.syntax = syntax.name
    except ReadError as error:
        rule = LIMIT_EXCEEDED if isinstance(error, LimitError) else SYNTAX
        source.findings, source.is_whole = [unreadable(rule, error, source.name)], False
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
    # In a .ttl file, a fourth term or a pair of braces is far likelier a slip than another syntax.
    return _read(text, syntax, base, interner, strict=path.suffix.lower() == ".ttl")


def _read(text: str, syntax: Syntax, base: str, interner: Interner, *, strict: bool) -> tuple[Syntax, Document]:
    """Reads `text` as `syntax` or, unless `strict`, as the sibling syntax that it turns out to be in."""
    siblings = (by_extension()[extension] for extension in syntax.siblings if extension not in syntax.extensions)
    errors: list[ReadError] = []
    for candidate in (syntax, *siblings):
        try:
            document = candidate.read(text, base, interner)
        except NotThisSyntax as error:
            errors.append(error)
            continue
        if not (strict and errors):
            return candidate, document
        name, extension = candidate.name, candidate.extensions[0]
        errors[0].help = f"The file is legal as {name}. If that is meant, rename it to {extension}."
        break
    # The syntax that got furthest is the one the author meant.
    raise errors[0] if strict else max(errors, key=lambda error: error.line or 0)
