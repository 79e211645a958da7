"""A number for each term. Those of large files stay text until something asks for the term itself."""

import threading
from collections.abc import Callable, Hashable, Iterable
from itertools import chain, compress
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from ontoproof.rdf.columns.arrays import NONE, Column, Mask, column, distinct
from ontoproof.rdf.columns.spellings import FEW, Spellings
from ontoproof.rdf.terms import Literal, Term, Triple, form_of


class _Numbers(dict[Term, int]):
    """Looking up a term gives it a number if it has none."""

    def __init__(self, spelt: Spellings | None) -> None:
        super().__init__()
        self.terms = cast("list[Term]", [None] * len(spelt or ()))
        self._spelt, self._lock = spelt, threading.Lock()

    def find(self, term: Term) -> int | None:
        if (number := self.get(term)) is None and self._spelt and (number := self._spelt.find(term)) is not None:
            self[term], self.terms[number] = number, term
        return number

    def __missing__(self, term: Term) -> int:
        with self._lock:
            if (number := self.find(term)) is None:
                self.terms.append(term)
                number = self[term] = len(self.terms) - 1
        return number


class Numbering:
    """It only grows, so graphs that are made from one another can share it."""

    def __init__(self, spelt: Spellings | None = None) -> None:
        self.spelt, self._spelt_count, self._numbers = spelt, len(spelt or ()), _Numbers(spelt)
        self._terms, self._is_made = self._numbers.terms, np.zeros(self._spelt_count, bool)
        self.number: Callable[[Term], int] = self._numbers.__getitem__
        self.find: Callable[[Term], int | None] = self._numbers.find
        # A form is a kind of node, or a datatype with a language. Each has one term that stands for it.
        self._examples: list[Term] = list(spelt.examples) if spelt else []
        self._form_numbers: dict[object, int] = {}
        self._forms: tuple[NDArray[Any], int] = spelt.forms if spelt else NONE, self._spelt_count
        self._lock = threading.Lock()

    def __len__(self) -> int:
        return len(self._terms)

    def numbers(self, terms: Iterable[Term]) -> Column:
        return column(map(self.number, terms))

    def take_in(self, triples: Iterable[Triple]) -> None:
        """Numbers their terms now, so that the order of the numbers does not depend on what is asked first."""
        self.numbers(chain.from_iterable(triples))

    def term(self, number: int) -> Term:
        return self._terms[number] or self.terms(column([number]))[0]

    def terms(self, numbers: Column) -> list[Term]:
        if self.spelt:
            spelt = numbers[numbers < self._spelt_count]
            if len(missing := distinct(spelt[~self._is_made[spelt]])):
                for number, term in zip(missing.tolist(), self.spelt.terms(missing), strict=True):
                    self._terms[number] = term
                self._is_made[missing] = True
        return list(map(self._terms.__getitem__, numbers.tolist()))

    def texts(self, numbers: Column) -> list[str]:
        """The `value` of each term, which costs far less than the term. The numbers are a set."""
        spelt, others = np.split(numbers, [numbers.searchsorted(self._spelt_count)])
        return [*(self.spelt.texts(spelt) if self.spelt else ()), *(term.value for term in self.terms(others))]

    def passing(self, numbers: Column, test: Callable[[Term], object]) -> Mask:
        return np.fromiter(map(bool, map(test, self.terms(numbers))), bool, len(numbers))

    def sifted(self, numbers: Column, pattern: str, *, matching: bool) -> Column:
        """Of a set, at least those whose N-Triples form has a match for a pattern of RE2 or, unless `matching`, none.

        It is a quick way to clear most of a large file's terms. Any other term remains.
        """
        if not self.spelt or len(numbers) < FEW:
            return numbers
        remains = numbers >= self._spelt_count
        remains[~remains] = self.spelt.matching(numbers[~remains], pattern) == matching
        return numbers[remains]

    def by_form(self, numbers: Column, judge: Callable[[Term], bool]) -> Mask:
        """`judge` may look only at the term's Python type, datatype and language."""
        forms = self.forms(numbers)
        return np.fromiter(map(judge, self._examples), bool).take(forms)

    def one_of_each_form(self, numbers: Column) -> list[Term]:
        """Not always terms with these numbers, but with their Python types, datatypes and languages."""
        return list(compress(self._examples, np.bincount(self.forms(numbers)).tolist()))

    def are_literals(self, numbers: Column) -> Mask:
        return self.by_form(numbers, lambda term: type(term) is Literal)

    def keys_by_form(self, numbers: Column, key: Callable[[Term], Hashable]) -> Column:
        """Equal numbers for terms with equal keys. `key` may look at as much as the judge of `by_form`."""
        forms, known = self.forms(numbers), dict[Hashable, int]()
        return column(known.setdefault(key(example), len(known)) for example in self._examples).take(forms)

    def forms(self, numbers: Column) -> NDArray[Any]:
        with self._lock:
            forms, known = self._forms
            if added := self._terms[known:]:
                if known + len(added) > len(forms):
                    forms = np.concatenate((forms, np.zeros(len(forms) // 8 + 2 * len(added), np.int32)))
                forms[known : known + len(added)] = list(map(self._form_of, added))
                self._forms = forms, known + len(added)
        return forms[numbers]

    def _form_of(self, term: Term) -> int:
        if (key := form_of(term)) not in self._form_numbers:
            self._examples.append(term)
            self._form_numbers[key] = len(self._examples) - 1
        return self._form_numbers[key]
