"""Reading SPARQL results a row at a time, as servers really send them."""

import json
import re
from codecs import getreader
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import IO, Any

from defusedxml import ElementTree

from ontoproof.checks.remote.errors import Incomplete, Unsupported
from ontoproof.rdf.oxigraph import QuerySolutions, parse_results
from ontoproof.rdf.sparql.tree import Row
from ontoproof.rdf.terms import BlankNode, Literal, NamedNode, Term

# The blank node for each label.
Labels = defaultdict[str, BlankNode]
# A row as the JSON format has it.
_Binding = Mapping[str, Mapping[str, str]]

# The parser's own words are left out: they may quote the answer, and a faulty server may repeat what we sent.
_MALFORMED = "the server's answer breaks off, or is not well-formed SPARQL results"
_NO_RDF_11 = "the server's answer holds an RDF 1.2 triple term or text direction"
_XML = "{http://www.w3.org/2005/sparql-results#}"
_ROWS_START = re.compile(r'"bindings"\s*:\s*\[')
_BETWEEN_ROWS = re.compile(r"[\s,]*")
_CHUNK = 1 << 20
_MOST_REMEMBERED = 100_000


def read_boolean(body: IO[bytes]) -> bool:
    """Some servers answer with a table of one cell. Virtuoso 7 names it __ASK_RETVAL, and has no row for false."""
    match list(_checked(body)):
        case [bool(answer)]:
            return answer
        case [[str(name)]] if "ask" in name.lower():
            return False
        case [row, [str(name)]] if isinstance(row, Mapping):
            with suppress(LookupError, TypeError):
                return _truth(row[name]["value"])
    raise Incomplete("the server sent rows in answer to an ASK query", "Give the address of a SPARQL 1.1 endpoint.")


def _truth(said: object) -> bool:
    return {"true": True, "1": True, "false": False, "0": False}[str(said).strip().lower()]


def read_rows(body: IO[bytes], labels: Labels | None = None) -> Iterator[Row]:
    """A label means nothing outside its answer, so without `labels` each gives a node that no other answer has."""
    blank_nodes = Labels(BlankNode) if labels is None else labels
    iris: dict[str, NamedNode] = {}

    def iri(text: str) -> NamedNode:
        if (known := iris.get(text)) is None:
            if len(iris) > _MOST_REMEMBERED:
                iris.clear()
            known = iris[text] = NamedNode(text)
        return known

    def term(cell: Mapping[str, str]) -> Term:
        kind, text = cell["type"], cell["value"]
        try:
            if kind == "uri" and not text.startswith("_:"):
                return iri(text)
            if kind in ("bnode", "uri"):
                return blank_nodes[text]
            if kind == "triple" or "its:dir" in cell:
                raise Unsupported(_NO_RDF_11)
            if kind not in ("literal", "typed-literal"):
                raise Incomplete(_MALFORMED)
            if tag := cell.get("xml:lang") or cell.get("lang"):
                return Literal(text, language=tag)
            return Literal(text, datatype=iri(cell["datatype"])) if cell.get("datatype") else Literal(text)
        except ValueError:
            what = "an IRI" if kind == "uri" else "a literal"
            raise Unsupported(f"the server holds {what} that RDF does not allow, {text[:80]!r}", "Mend it.") from None

    for part in _checked(body):
        if isinstance(part, bool):
            raise Incomplete("the server sent true or false in answer to a SELECT query")
        try:
            if not isinstance(part, list):
                yield {name: term(cell) for name, cell in part.items() if cell}
        except (KeyError, TypeError, AttributeError):
            raise Incomplete(_MALFORMED) from None


def _checked(body: IO[bytes]) -> Iterator[_Binding | list[str] | bool]:
    """The rows and then the names of the columns, or else true or false. Media types are too often wrong to go by."""
    first = body.read(4096).removeprefix(b"\xef\xbb\xbf").lstrip()[:1]
    body.seek(0)
    try:
        yield from {b"{": _json, b"<": _xml}.get(first, _tsv)(body)
    except (SyntaxError, OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Incomplete(_MALFORMED) from None


def _json(body: IO[bytes]) -> Iterator[Any]:
    stream, decode = getreader("utf-8-sig")(body), json.JSONDecoder(strict=False).raw_decode
    text = stream.read(_CHUNK)
    if start := _ROWS_START.search(text):
        before, at = text[: start.end()], start.end()
        while True:
            at = gap.end() if (gap := _BETWEEN_ROWS.match(text, at)) else at
            if text.startswith("]", at):
                break
            try:
                row, at = decode(text, at)
            except ValueError:
                if not (more := stream.read(max(_CHUNK, len(text) - at))):
                    raise
                text, at = text[at:] + more, 0
            else:
                yield {**row}
        text = before + text[at:]
    # What stands around the rows must be whole too: a server that fails late writes its error there.
    around = json.loads(text + stream.read())
    if around.keys() & {"error", "exception"}:
        raise ValueError
    yield _truth(around["boolean"]) if "boolean" in around or not start else list(around["head"]["vars"])


def _xml(body: IO[bytes]) -> Iterator[Any]:
    names, ending = [], None
    for _, element in ElementTree.iterparse(body):
        tag = element.tag.removeprefix(_XML)
        if tag == "variable":
            names.append(element.attrib["name"])
        elif tag == "result":
            yield {each.attrib["name"]: _xml_cell(each[0]) for each in element}
            element.clear()
        elif tag in ("results", "boolean"):
            ending = [names if tag == "results" else _truth(element.text)]
    if not ending or element.tag != f"{_XML}sparql":
        raise ValueError
    yield from ending


def _xml_cell(element: Any) -> dict[str, str]:
    kind = element.tag.removeprefix(_XML)
    attributes = {name.rpartition("}")[2].replace("dir", "its:dir"): text for name, text in element.items()}
    return {} if kind == "unbound" else {**attributes, "type": kind, "value": element.text or ""}


def _tsv(body: IO[bytes]) -> Iterator[Any]:
    if not isinstance(solutions := parse_results(body, "tsv"), QuerySolutions):
        yield bool(solutions)
        return
    names = [variable.value for variable in solutions.variables]
    for solution in solutions:
        yield {name: _tsv_cell(term) for name, term in zip(names, solution, strict=True) if term is not None}
    yield names


def _tsv_cell(term: object) -> dict[str, str | None]:
    if isinstance(term, NamedNode | BlankNode):
        return {"type": "uri" if isinstance(term, NamedNode) else "bnode", "value": term.value}
    if not isinstance(term, Literal) or term.direction:
        raise Unsupported(_NO_RDF_11)
    return {"type": "literal", "value": term.value, "lang": term.language, "datatype": term.datatype.value}
