"""A datatype for HermiT that text_ranges.py decides, in the worker.

HermiT's own strings lack control characters and those beyond the Basic Multilingual Plane, its IRIs are Java's, it
refuses legal language tags, and it loses values where a length meets a pattern.
"""

import json
from functools import lru_cache
from typing import Any

import jpype

from ontoproof.checks.reasoning.automata import TooLarge
from ontoproof.checks.reasoning.text_ranges import TEXT_DATATYPE, Text, TextRange, some_members

_PACKAGE = "org.semanticweb.HermiT.datatypes"


def register_text_datatype() -> None:
    handler = jpype.JProxy(f"{_PACKAGE}.DatatypeHandler", inst=_Handler())
    jpype.JClass(f"{_PACKAGE}.DatatypeRegistry").registerDatatypeHandler(handler)


class _Subset:
    def __init__(self, inside: tuple[TextRange, ...], outside: tuple[TextRange, ...]) -> None:
        self.inside, self.outside = inside, outside
        self._at_least = 0

    def containsDataValue(self, value: Any) -> bool:
        if not isinstance(value, jpype.JString):
            return False
        text = Text(*json.loads(str(value)))
        return all(each.has(text) for each in self.inside) and not any(each.has(text) for each in self.outside)

    def hasCardinalityAtLeast(self, number: int) -> bool:
        if number > self._at_least:
            self._at_least = len(self._members(int(number)))
        return self._at_least >= number

    def enumerateDataValues(self, values: Any) -> None:
        """HermiT asks this only of a subset that it has found too small."""
        for text in self._members(self._at_least + 1):
            values.add(json.dumps(text))

    def _members(self, most: int) -> list[Text]:
        try:
            return some_members(self.inside, self.outside, most)
        except TooLarge:
            refusal = jpype.JClass("java.lang.IllegalArgumentException")
            raise refusal("its patterns or lengths are too large to compare") from None


@lru_cache(maxsize=4096)
def _subset(inside: tuple[TextRange, ...], outside: tuple[TextRange, ...]) -> Any:
    """Java hands the proxy back as the _Subset."""
    return jpype.JProxy(f"{_PACKAGE}.ValueSpaceSubset", inst=_Subset(inside, outside), convert=True)


@lru_cache(maxsize=4096)
def _range(restriction: Any) -> TextRange:
    labels, patterns, *lengths = json.loads(str(restriction.getFacetValue(0).getLexicalForm()))
    return TextRange(tuple(labels), tuple(patterns), *lengths)


class _Handler:
    def getManagedDatatypeURIs(self) -> Any:
        return jpype.JClass("java.util.Collections").singleton(TEXT_DATATYPE)

    def parseLiteral(self, spelling: Any, _datatype: Any) -> Any:
        return spelling

    def validateDatatypeRestriction(self, _restriction: Any) -> None:
        """Patterns are read before they are sent."""

    def createValueSpaceSubset(self, restriction: Any) -> Any:
        return _subset((_range(restriction),), ())

    def conjoinWithDR(self, subset: _Subset, restriction: Any) -> Any:
        return _subset((*subset.inside, _range(restriction)), subset.outside)

    def conjoinWithDRNegation(self, subset: _Subset, restriction: Any) -> Any:
        return _subset(subset.inside, (*subset.outside, _range(restriction)))

    def isSubsetOf(self, _one: Any, _other: Any) -> bool:
        return True

    def isDisjointWith(self, _one: Any, _other: Any) -> bool:
        return False
