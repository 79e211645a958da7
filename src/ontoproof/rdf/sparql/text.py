"""What can be told about a SPARQL query from its tokens. Questions about its structure need a query that parses."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Literal, NamedTuple
from urllib.parse import urljoin

import pyoxigraph

from ontoproof.base.lines import line_and_column
from ontoproof.rdf.sparql.tokens import Token, tokenize
from ontoproof.rdf.terms import NamedNode
from ontoproof.rdf.vocab import RDF

THIS = "?this"
# The functions that read the clock or draw a random number.
VOLATILE = ("NOW", "RAND", "UUID", "STRUUID")
_NOT_MONOTONE = (
    *("OPTIONAL", "MINUS", "EXISTS", "LIMIT", "OFFSET", "HAVING"),
    *("COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"),
)
_CLOSERS = {"{": "}", "(": ")", "[": "]"}

# The start and end of some text, and what is to stand there.
Edit = tuple[int, int, str]
Role = Literal["class", "property"]


class QueryTerm(NamedTuple):
    """An IRI, which is relative if the query has it so, and what it must be where its neighbours leave no doubt."""

    iri: str
    role: Role | None
    start: int
    end: int


class QueryText:
    """`prefixes` are those that the query may use without declaring them. An index is that of a token."""

    def __init__(self, text: str, prefixes: Mapping[str, str] | None = None) -> None:
        self.text = text
        self.given_prefixes = prefixes or {}
        self.tokens = list(tokenize(text))
        self.words = [token.text for token in self.tokens]

    def place_of(self, index: int) -> tuple[int, int]:
        return line_and_column(self.text, self.tokens[index].start)

    def line_of(self, index: int) -> int:
        return self.place_of(index)[0]

    def find(self, *words: str) -> list[int]:
        return [index for index, word in enumerate(self.words) if word in words]

    def edited(self, edits: Iterable[Edit]) -> str:
        text = self.text
        for start, end, replacement in sorted(edits, reverse=True):
            text = text[:start] + replacement + text[end:]
        return text

    def replacing(self, word: str, replacement: str) -> str:
        return self.edited((token.start, token.end, replacement) for token in self.tokens if token.text == word)

    def inserting(self, addition: str, *, after: Iterable[int]) -> str:
        return self.edited((self.tokens[index].end, self.tokens[index].end, addition) for index in after)

    @cached_property
    def _forms(self) -> list[int]:
        return self.find("SELECT", "ASK", "CONSTRUCT", "DESCRIBE")

    @property
    def form(self) -> str | None:
        """SELECT, ASK, CONSTRUCT or DESCRIBE."""
        return self.words[self._forms[0]] if self._forms else None

    @property
    def place_of_form(self) -> tuple[int, int]:
        """Where the query proper starts."""
        return self.place_of(self._forms[0]) if self._forms else (1, 1)

    @property
    def is_volatile(self) -> bool:
        """Whether the same data may give another answer next time."""
        return bool(self.find(*VOLATILE))

    @property
    def is_monotone(self) -> bool:
        """Whether each of its rows is sure to remain when statements are added."""
        return not self.find(*_NOT_MONOTONE)

    def selecting_all(self) -> str | None:
        """A CONSTRUCT query with `SELECT *` in place of its template; None if there is no template."""
        for index in self.find("CONSTRUCT"):
            if self.words[index + 1] == "{":
                return self.edited(
                    [(self.tokens[index].start, self.tokens[self.closer_of(index + 1)].end, "SELECT * ")]
                )
        return None

    @cached_property
    def order_conditions(self) -> list[Token]:
        """What follows the outermost ORDER BY; one in a subquery orders nothing that we see."""
        for index in self.find("ORDER"):
            if self.words[:index].count("{") == self.words[:index].count("}"):
                following = (place for place in self.find("LIMIT", "OFFSET", "VALUES") if place > index)
                return self.tokens[index + 2 : next(following, None)]
        return []

    def closer_of(self, index: int) -> int:
        opener, depth = self.words[index], 0
        for place in range(index, len(self.words)):
            depth += (self.words[place] == opener) - (self.words[place] == _CLOSERS[opener])
            if not depth:
                return place
        return len(self.words)

    def projection(self, select: int) -> list[str]:
        """What the SELECT at this index returns, leaving out what its expressions only read."""
        found, index = [], select + 1
        while self.words[index] not in ("{", "WHERE", "FROM"):
            if self.words[index] == "(":
                index = self.closer_of(index)
                found.append(self.words[index - 1])
            elif self.words[index] not in ("DISTINCT", "REDUCED"):
                found.append(self.words[index])
            index += 1
        return found

    def body_of(self, select: int) -> int:
        """The index of the brace that opens the pattern of the SELECT at this index."""
        index = select
        while self.words[index] != "{":
            index = (self.closer_of(index) if self.words[index] == "(" else index) + 1
        return index

    def arguments(self, function: int) -> list[list[Token]]:
        found: list[list[Token]] = [[]]
        index, end = function + 2, self.closer_of(function + 1)
        while index < end:
            last = self.closer_of(index) if self.words[index] in _CLOSERS else index
            if self.words[index] == ",":
                found.append([])
            else:
                found[-1] += self.tokens[index : last + 1]
            index = last + 1
        return found

    def regular_expressions(self) -> Iterator[tuple[int, tuple[str, str] | None]]:
        """The index of each REGEX and REPLACE, with its pattern and flags unless they are computed."""
        for index in self.find("REGEX", "REPLACE"):
            arguments = self.arguments(index)
            parts = [arguments[1], *arguments[2 if self.words[index] == "REGEX" else 3 :]]
            if all(len(part) == 1 and part[0].kind == "string" for part in parts):
                pattern, flags, *_ = (*(_string_value(part[0].text) for part in parts), "")
                yield index, (pattern, flags)
            else:
                yield index, None

    @cached_property
    def in_patterns(self) -> list[int]:
        """The indexes of the tokens that stand in triple patterns, and not in expressions or clauses."""
        found: list[int] = []
        contexts = ["clause"]
        for index, token in enumerate(self.tokens):
            word = token.text
            if word == "{":
                contexts.append("clause" if self.words[index + 1] == "SELECT" else "pattern")
            elif word == "(":
                before = self.tokens[index - 1]
                is_call = (before.kind == "word" and before.text != "a") or self.words[index - 2] == "FILTER"
                contexts.append("expression" if is_call else contexts[-1])
            elif word in (")", "}") and len(contexts) > 1:
                contexts.pop()
            if contexts[-1] == "pattern":
                found.append(index)
        return found

    @property
    def has_empty_path(self) -> bool:
        """Whether a path may have no steps, and so match every node of the graph."""
        return any(self.words[index] in ("*", "?") for index in self.in_patterns)

    @property
    def has_collection(self) -> bool:
        """Whether a pattern may hold a collection, which reads the properties of lists without naming them."""
        return any(self.words[index] == "(" and self.words[index + 1] != ")" for index in self.in_patterns)

    @cached_property
    def declared_prefixes(self) -> dict[str, str]:
        declarations = (self.words[index + 1 : index + 3] for index in self.find("PREFIX"))
        return {words[0].removesuffix(":"): words[1][1:-1] for words in declarations if len(words) == 2}

    def undeclared_prefixes(self) -> Iterator[tuple[int, str]]:
        for index, token in enumerate(self.tokens):
            if token.kind == "name" and self._in_full(token) is None:
                yield index, token.text.partition(":")[0]

    def base(self, given: str) -> str:
        """What relative IRIs are relative to, in a query that comes from `given`."""
        for index in self.find("BASE"):
            given = urljoin(given, self.words[index + 1][1:-1])
        return given

    def _in_full(self, token: Token) -> str | None:
        if token.kind != "name":
            return token.text[1:-1] if token.kind == "iri" else None
        prefix, _, local = token.text.partition(":")
        namespace = self.declared_prefixes.get(prefix, self.given_prefixes.get(prefix))
        return None if namespace is None else namespace + local.replace("\\", "")

    def terms(self) -> Iterator[QueryTerm]:
        """Each use of an IRI after the prologue. A name with an undeclared prefix is passed over."""
        words = ["", "", *self.words, ""]
        for index, token in enumerate(self.tokens):
            earlier, previous, _, following = words[index : index + 4]
            if earlier != "PREFIX" and previous not in ("PREFIX", "BASE") and (iri := self._in_full(token)) is not None:
                yield QueryTerm(iri, _role(earlier, previous, following), token.start, token.end)

    @cached_property
    def iris(self) -> list[NamedNode] | None:
        """Every IRI that the query names, `a` and namespaces included; None if one of them is relative or unknown."""
        spelt = [RDF.type.value] if "a" in self.words else []
        spelt += (self._in_full(token) or "" for token in self.tokens if token.kind in ("iri", "name"))
        try:
            return [NamedNode(iri) for iri in dict.fromkeys(spelt)]
        except ValueError:
            return None

    @cached_property
    def reads_any_property(self) -> bool:
        """Whether a predicate may be a variable or a negated set, so that the query can see the whole graph."""
        if self.iris is None:
            return True
        for index in self.in_patterns:
            before, token, after = self.tokens[index - 1 : index + 2]
            follows_a_subject = _is_term(before) or before.text in (";", "[", "]", ")")
            has_an_object = _is_term(after) or after.text in ("[", "(", "+", "-")
            # After FILTER (...) with no full stop, a variable is a subject.
            follows_a_subject &= before.text != ")" or index - 2 in self.in_patterns
            if token.text == "!" or (token.kind == "variable" and follows_a_subject and has_an_object):
                return True
        return False

    def reads_only_onwards_from(self, variable: str) -> bool:
        """Whether each pattern's subject is sure to be this variable, or the object of such a pattern before it."""
        reached, in_patterns = [{variable}], set(self.in_patterns)
        at_subject = False
        for index, token in enumerate(self.tokens):
            word = token.text
            if word == "{":
                reached.append({variable} if self.words[index + 1] == "SELECT" else set(reached[-1]))
            elif word == "}":
                reached.pop()
            if word in ("{", "}") or (token.kind == "word" and word not in ("a", "TRUE", "FALSE")):
                at_subject = True
            elif index not in in_patterns or (word == ")" and at_subject):
                continue
            elif word == "^" or (at_subject and word not in (*reached[-1], ".")):
                return False
            else:
                following = self.tokens[index + 1]
                if token.kind == "variable" and not _is_term(following) and following.text not in ("[", "("):
                    reached[-1].add(word)
                at_subject = word == "."
        return True


def _is_term(token: Token) -> bool:
    return token.text in ("TRUE", "FALSE") or token.kind not in ("word", "mark")


def _role(earlier: str, previous: str, following: str) -> Role | None:
    if following == "(":
        return None
    if previous in ("a", "^^"):
        return "class"
    follows_subject = previous.startswith("?") and earlier in ("{", ".", "}") and len(previous) > 1
    return "property" if follows_subject or previous in (";", "[", "/", "|", "^") else None


def _string_value(spelling: str) -> str:
    solutions = pyoxigraph.Store().query(f"SELECT ({spelling} AS ?value) {{}}")
    assert isinstance(solutions, pyoxigraph.QuerySolutions)
    return str(next(solutions)[0].value)
