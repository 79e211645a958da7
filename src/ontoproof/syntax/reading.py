"""One file to one Source, whatever its syntax."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from ontoproof.base import journal
from ontoproof.base.errors import EncodingError, LimitError, ReadError
from ontoproof.base.findings import Finding, Location
from ontoproof.base.paths import display_path, file_iri
from ontoproof.base.rule import Rule
from ontoproof.owl.declarations import DECLARING_TYPES
from ontoproof.rdf.groups import having, is_table
from ontoproof.rdf.oxigraph import in_batches
from ontoproof.rdf.terms import Triple
from ontoproof.syntax.decoding import read_text
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.other_forms import LFS_POINTER, Form, other_form
from ontoproof.syntax.readers import MissingContextError, NotThisSyntax, Syntax
from ontoproof.syntax.rules.empty_file import EMPTY_FILE
from ontoproof.syntax.rules.ignored_content import IGNORED_CONTENT
from ontoproof.syntax.rules.limit_exceeded import LIMIT_EXCEEDED
from ontoproof.syntax.rules.syntax import SYNTAX
from ontoproof.syntax.rules.unread_file import UNREAD_FILE
from ontoproof.syntax.rules.unresolved_import import UNRESOLVED_IMPORT
from ontoproof.syntax.source import Document, Locate, Role, Source, nowhere
from ontoproof.syntax.syntaxes import by_extension, detect

_TRIPLES_FOR_A_TERM = 200
SAVE_AS_UTF_8 = (
    "Save the file as UTF-8. It looks like a legacy code page, such as Windows-1251 or 1252, which is never guessed."
)


def read_source(
    path: Path,
    role: Role,
    file_number: int,
    locate: Locate = nowhere,
    base: str | None = None,
    *,
    as_table: bool = False,
) -> Source:
    """A file with errors gives a Source that is not whole, with its sound statements and a finding for each error.

    `file_number` keeps its blank nodes apart from those of other files. A JSON-LD context that `locate` does not
    supply gives an `unresolved-import` among the findings, with the context's IRI as its subject. `as_table` is for a
    large file: its triples are then held as columns.
    """
    source = Source(path, "", role, Document([]))
    source.contexts = answers = dict[str, Path | None]()

    def asking(iri: str) -> Path | None:
        return answers.setdefault(iri, locate(iri))

    with journal.recording() as seen:
        try:
            interner = Interner(file_number, as_table=as_table)
            syntax, source.document = _read(read_text(path), path, interner, base or file_iri(path), asking)
            source.syntax = syntax.name
        except ReadError as error:
            source.document.errors = [error]
    source.digest, source.included = "".join(seen.values()), journal.files_read(seen)[1:]
    if (source.document.errors or not source.triples) and (form := other_form(path)):
        finding = replace(not_read(path, form), severity="error")
        return Source(path, "", role, Document([]), [finding], source.digest, is_whole=False)
    document, source.is_whole = source.document, not source.document.errors
    if as_table and not is_table(source.triples) and _is_mostly_data(source.triples):
        document.triples = _in_a_table(source.triples)
    source.findings = [_error(error, source.name) for error in document.errors]
    source.findings += (unreadable(IGNORED_CONTENT, error, source.name) for error in document.dropped)
    if source.is_whole and not (source.triples or document.is_context):
        source.findings.append(EMPTY_FILE.finding("the file holds no statement", Location(source.name, 1, 1)))
    return source


def _is_mostly_data(triples: Sequence[Triple]) -> bool:
    """Every term of an ontology is needed as an object anyway, so those that a reader has made are kept."""
    return _TRIPLES_FOR_A_TERM * len(having(triples, 2, DECLARING_TYPES.keys())) < len(triples)


def _in_a_table(triples: Sequence[Triple]) -> Sequence[Triple]:
    from ontoproof.rdf.columns.file_table import FileTable

    return FileTable.from_n_quads(in_batches(triples)) or []


def not_read(path: Path, form: Form) -> Finding:
    message = f"the file was not read: it is {form.what}"
    return UNREAD_FILE.finding(message, Location(display_path(path)), help=form.remedy, identity=path.name)


def _error(error: ReadError, file: str) -> Finding:
    if isinstance(error, MissingContextError):
        place = Location(file, error.line, error.column)
        return UNRESOLVED_IMPORT.finding(error.message, place, subject=error.iri, help=error.help, identity=error.iri)
    return unreadable(LIMIT_EXCEEDED if isinstance(error, LimitError) else SYNTAX, error, file)


def unreadable(rule: Rule, error: ReadError, file: str) -> Finding:
    help_text = error.help or (SAVE_AS_UTF_8 if isinstance(error, EncodingError) else None)
    return rule.finding(error.message, Location(file, error.line, error.column), help=help_text, identity=error.message)


def read_document(
    text: str, path: Path, file_number: int = 0, base: str | None = None, locate: Locate = nowhere
) -> tuple[Syntax, Document]:
    """Parses the whole text of the file at `path`. Raises ReadError, for the first error if there are several."""
    syntax, document = _read(text, path, Interner(file_number), base or file_iri(path), locate)
    if document.errors:
        raise document.errors[0]
    return syntax, document


def _read(text: str, path: Path, interner: Interner, base: str, locate: Locate) -> tuple[Syntax, Document]:
    if text.startswith(LFS_POINTER):
        raise ReadError("this is a Git LFS pointer, not the file itself", 1, 1, "Run `git lfs pull`.")
    if "\0" in text[:4096] and '"' not in text[: text.index("\0")] and "'" not in text[: text.index("\0")]:
        raise ReadError("this is a binary file, not text", 1, help="Give a text file; unpack it if it is an archive.")
    syntax = detect(text, path)
    if syntax.read_including:
        return syntax, syntax.read_including(text, base, interner, locate)
    # In a .ttl file, a fourth term or a pair of braces is far likelier a slip than another syntax.
    return _read_as(syntax, text, base, interner, strict=path.suffix.lower() == ".ttl")


def _read_as(syntax: Syntax, text: str, base: str, interner: Interner, *, strict: bool) -> tuple[Syntax, Document]:
    """Reads `text` as `syntax` or, unless `strict`, as the sibling syntax that it turns out to be in."""
    siblings = (by_extension()[extension] for extension in syntax.siblings if extension not in syntax.extensions)
    refusals: list[tuple[Syntax, ReadError]] = []
    for candidate in (syntax, *siblings):
        try:
            document = candidate.read(text, base, interner)
        except NotThisSyntax as error:
            refusals.append((candidate, error))
            continue
        if not (strict and refusals):
            return candidate, document
        first = _recovered(*refusals[0], text, base, interner).errors[0]
        renaming = f"The file is legal as {candidate.name}. If that is meant, rename it to {candidate.extensions[0]}."
        first.help = f"{first.help or ''} {renaming}".lstrip()
        raise first
    document = _recovered(*refusals[0], text, base, interner)
    furthest, refusal = max(refusals, key=lambda each: each[1].line or 0)
    if strict or furthest == syntax:
        return syntax, document
    # A slip or two can be legal in a laxer syntax. That is the one meant only if far more of the file is sound in it.
    other = _recovered(furthest, refusal, text, base, interner)
    return (furthest, other) if len(other.triples) > 2 * len(document.triples) else (syntax, document)


def _recovered(syntax: Syntax, error: ReadError, text: str, base: str, interner: Interner) -> Document:
    """What is sound in a text that `syntax` refused with `error`. It always has an error."""
    with suppress(NotThisSyntax):
        if syntax.recover and (document := syntax.recover(text, base, interner)).errors:
            return document
    raise error
