"""Reading OWL functional syntax."""

import re

from ontoproof.base import limits
from ontoproof.base.errors import ReadError
from ontoproof.base.lines import Lines
from ontoproof.owl.expressions import AXIOM_KINDS
from ontoproof.rdf.terms import BlankNode, NamedNode, Term
from ontoproof.rdf.vocab import RDF, STANDARD_PREFIXES
from ontoproof.syntax.interning import Interner
from ontoproof.syntax.nesting import too_deep
from ontoproof.syntax.readers._owl_document import Construct, make_iri, make_literal, to_document
from ontoproof.syntax.source import Document

_NAME = r"""<[^>\n]*+>|[^\s()<>"=\#^@]*:[^\s()<>"=\#^@]*+"""
_TOKEN = re.compile(
    rf"""(?P<skip>\s++|\#[^\n]*+)
    | Prefix\s*\(\s*(?P<prefix>[^\s:=()]*):\s*=\s*<(?P<namespace>[^>\n]*)>\s*\)
    | (?P<open>[A-Za-z]*+)\s*+\( | (?P<close>\))
    | "(?P<string>(?:[^"\\]++|\\.)*+)" (?:\s*@(?P<language>[A-Za-z0-9-]+) | \s*\^\^\s*(?P<datatype>{_NAME}))?
    | (?P<name>{_NAME}) | (?P<number>[0-9]{{1,18}}) | (?P<bad>.)""",
    re.VERBOSE | re.DOTALL,
)
# These stand directly in Ontology(...), so one that is met deeper shows that a parenthesis is missing.
_OUTERMOST = frozenset({*AXIOM_KINDS, "Declaration", "Import"})


def read_functional(text: str, interner: Interner) -> Document:
    ontology, prefixes = parse_functional(text)
    return to_document(ontology, prefixes, interner)


def parse_functional(text: str) -> tuple[Construct, dict[str, str]]:
    lines = Lines(text)
    prefixes: dict[str, str] = {}
    blank_nodes: dict[str, BlankNode] = {}
    stack = [Construct("", 1, 1)]
    for token in _TOKEN.finditer(text):
        if token["skip"]:
            continue
        line, column, _ = lines.position(token.start(), token.end())
        if token["namespace"] is not None:
            prefixes[token["prefix"]] = token["namespace"]
        elif token["open"] is not None:
            construct = Construct(token["open"] or _group_kind(stack[-1]), line, column)
            if construct.kind in _OUTERMOST and len(stack) > 2:
                raise _unclosed(stack, text, construct.line)
            stack[-1].args.append(construct)
            stack.append(construct)
            if len(stack) > limits.MAX_NESTING + 3:
                raise too_deep(line, column)
        elif token["close"] and len(stack) > 1:
            _pair_facets(stack.pop())
        elif token["number"]:
            stack[-1].args.append(int(token["number"]))
        elif token["name"] and token["name"].startswith("_:"):
            stack[-1].args.append(blank_nodes.setdefault(token["name"], BlankNode()))
        elif token["name"] or token["string"] is not None:
            stack[-1].args.append(_term(token, prefixes, line, column))
        else:
            raise ReadError(f"unexpected {text[token.start() : token.start() + 20].split()[0]!r}", line, column)
    if len(stack) > 1:
        raise _unclosed(stack, text, None)
    ontology, *surplus = stack[0].args or [stack[0]]
    if surplus or not isinstance(ontology, Construct) or ontology.kind != "Ontology":
        stray = next((item for item in (*surplus, ontology) if isinstance(item, Construct)), stack[0])
        raise stray.error("a file in functional syntax holds its prefixes and then one Ontology(...)")
    return ontology, prefixes


def _unclosed(stack: list[Construct], text: str, until: int | None) -> ReadError:
    """For the innermost of the open constructs, which had to end before the line `until`."""
    lines = text.split("\n")[stack[2].line - 1 : until] if len(stack) > 2 else []
    comments = (token[0] for line in lines for token in _TOKEN.finditer(line) if token["skip"])
    is_swallowed = any(comment.count(")") > comment.count("(") for comment in comments)
    help_text = "A # starts a comment, which hides the parentheses after it. Write a name with # as <the whole IRI>."
    return stack[-1].error(f"the parenthesis of {stack[-1].kind} is never closed", help_text if is_swallowed else None)


def _group_kind(parent: Construct) -> str:
    """The two bare pairs of parentheses in a HasKey."""
    return (
        "DataProperties"
        if any(getattr(item, "kind", "") == "ObjectProperties" for item in parent.args)
        else "ObjectProperties"
    )


def _pair_facets(construct: Construct) -> None:
    if construct.kind == "DatatypeRestriction":
        rest = construct.args[1:]
        construct.args[1:] = [
            Construct("FacetRestriction", construct.line, construct.column, rest[index : index + 2])
            for index in range(0, len(rest), 2)
        ]


def _term(token: re.Match[str], prefixes: dict[str, str], line: int, column: int) -> Term:
    def iri(name: str) -> NamedNode:
        if name.startswith("<"):
            return make_iri(name[1:-1], line, column)
        prefix, _, local = name.partition(":")
        namespace = prefixes.get(prefix) or STANDARD_PREFIXES.get(prefix)
        if namespace is None:
            raise ReadError(f"the prefix {prefix}: has not been declared", line, column)
        return make_iri(namespace + local, line, column)

    if token["name"]:
        return iri(token["name"])
    value, language = re.sub(r'\\(["\\])', r"\1", token["string"]), token["language"]
    datatype = iri(token["datatype"]) if token["datatype"] else None
    if datatype == RDF.PlainLiteral and "@" in value:
        value, _, language = value.rpartition("@")
    return make_literal(value, language, datatype, line, column)
