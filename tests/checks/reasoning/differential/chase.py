"""An oracle written from the OWL 2 Direct Semantics, which shares nothing with the product.

It holds a finite interpretation and evaluates each axiom in it. Where one is false, it lists the additions of which
every real model must hold at least one, and tries each. So it answers yes only with a model in which it has evaluated
every axiom, and no only when every branch has failed. Otherwise it raises Undecided.

Axioms are nested tuples that spell functional syntax. Sets of elements are bit masks.
"""

from itertools import combinations, pairwise, permutations

from tests.checks.reasoning.differential.values import kinds_of_value, members

TOP, BOTTOM, NO_DATA = "owl:topObjectProperty", "owl:bottomObjectProperty", "owl:bottomDataProperty"
THING, NOTHING = ("and",), ("not", ("and",))
_MOST_ELEMENTS, _MOST_STEPS = 24, 250


class Undecided(Exception):
    pass


def bits(mask):
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


def inverse(role):
    return role[1] if isinstance(role, tuple) else ("ObjectInverseOf", role)


def name_of(role):
    return role[1] if isinstance(role, tuple) else role


class Interpretation:
    def __init__(self):
        self.domain = self.made = 0
        self.classes, self.links, self.values, self.individuals, self.witnesses = {}, {}, {}, {}, {}
        # Pairs that must stay apart, and elements with a concept that they must be in.
        self.apart, self.duties = [], []

    def copy(self):
        other = Interpretation()
        vars(other).update({name: each if type(each) is int else each.copy() for name, each in vars(self).items()})
        other.links = {role: dict(rows) for role, rows in self.links.items()}
        other.values = {name: dict(rows) for name, rows in self.values.items()}
        return other

    def new(self):
        self.domain |= 1 << self.made
        self.made += 1
        return self.made - 1

    def rows(self, role):
        if name_of(role) == TOP:
            return dict.fromkeys(bits(self.domain), self.domain)
        return self.links.get(role, {})

    def add_class(self, name, element):
        self.classes[name] = self.classes.get(name, 0) | 1 << element

    def add_link(self, role, start, end):
        for each, one, other in ((role, start, end), (inverse(role), end, start)):
            rows = self.links.setdefault(each, {})
            rows[one] = rows.get(one, 0) | 1 << other

    def add_value(self, name, element, value):
        rows = self.values.setdefault(name, {})
        rows[element] = rows.get(element, 0) | value

    def add_neighbours(self, element, count, role, concept):
        neighbours = [self.new() for _ in range(count)]
        self.witnesses[count, role, concept] = neighbours
        self.apart += combinations(neighbours, 2)
        for each in neighbours:
            self.add_link(role, element, each)
            self.duties.append((each, concept))

    def merge(self, one, other):
        kept, gone = sorted((one, other))

        def moved(element):
            return kept if element == gone else element

        def moved_set(mask):
            return mask & ~(1 << gone) | 1 << kept if mask >> gone & 1 else mask

        self.domain = moved_set(self.domain)
        self.classes = {name: moved_set(mask) for name, mask in self.classes.items()}
        self.links = {role: {x: moved_set(row) for x, row in rows.items()} for role, rows in self.links.items()}
        for rows in (*self.links.values(), *self.values.values()):
            if gone in rows:
                rows[kept] = rows.get(kept, 0) | rows.pop(gone)
        self.individuals = {name: moved(each) for name, each in self.individuals.items()}
        self.witnesses = {key: list(map(moved, each)) for key, each in self.witnesses.items()}
        self.apart = [tuple(map(moved, pair)) for pair in self.apart]
        self.duties = [(moved(each), concept) for each, concept in self.duties]

    def extension(self, concept):
        if type(concept) is str:
            return self.classes.get(concept, 0)
        kind, found = concept[0], 0
        if kind == "not":
            return self.domain & ~self.extension(concept[1])
        if kind == "and":
            found = self.domain
            for each in concept[1:]:
                found = found and found & self.extension(each)
            return found
        if kind == "is":
            return 1 << self.individuals[concept[1]]
        if kind == "self":
            return sum(row & 1 << element for element, row in self.rows(concept[1]).items())
        _, count, role, filler = concept
        rows = self.rows(role) if kind == "links" else self.values.get(role)
        if rows and (filler := self.extension(filler) if kind == "links" else filler):
            for element, row in rows.items():
                if (row & filler).bit_count() >= count:
                    found |= 1 << element
        return found


def _not(concept):
    return concept[1] if concept[0] == "not" else ("not", concept)


def _or(*concepts):
    return _not(("and", *map(_not, concepts)))


def _some(role, concept=THING):
    return "links", 1, role, concept


class Theory:
    def __init__(self, axioms):
        # Concepts that hold everything; paths with the role that they imply; and rules, as (body, head, is_for_named).
        self._concepts, self._paths, self._rules = [], [], []
        self._start, self._ranges = Interpretation(), set()
        self._concepts += [_not(_some(BOTTOM)), _not(("values", 1, NO_DATA, members("rdfs:Literal")))]
        for axiom in axioms:
            self._add(axiom)
        if not self._start.domain:
            self._start.new()
        self._kinds = kinds_of_value(self._ranges)
        self._named = [name for name in self._start.individuals if not name.startswith("_:")]

    def _element(self, individual):
        if individual not in self._start.individuals:
            self._start.individuals[individual] = self._start.new()
        return self._start.individuals[individual]

    def _range(self, data_range):
        self._ranges.add(mask := members(data_range))
        return mask

    def concept(self, expression):
        if isinstance(expression, str):
            return {"owl:Thing": THING, "owl:Nothing": NOTHING}.get(expression, expression)
        kind, *args = expression
        is_data = kind.startswith("Data")

        def at_least(count, role, filler):
            if count == 0:
                return THING
            return ("values", count, role, self._range(filler)) if is_data else ("links", count, role, concept(filler))

        concept = self.concept
        match kind.removeprefix("Object").removeprefix("Data"):
            case "IntersectionOf":
                return "and", *map(concept, args)
            case "UnionOf":
                return _or(*map(concept, args))
            case "ComplementOf":
                return _not(concept(args[0]))
            case "OneOf":
                list(map(self._element, args))
                return _or(*(("is", each) for each in args)) if args[1:] else ("is", args[0])
            case "HasSelf":
                return "self", args[0]
            case "HasValue":
                return at_least(1, args[0], args[1] if is_data else ("ObjectOneOf", args[1]))
            case "SomeValuesFrom":
                return at_least(1, *args)
            case "AllValuesFrom":
                return _not(at_least(1, args[0], ("DataComplementOf" if is_data else "ObjectComplementOf", args[1])))
            case "MinCardinality":
                return at_least(*args)
            case "MaxCardinality":
                return _not(at_least(args[0] + 1, *args[1:]))
            case "ExactCardinality":
                return "and", at_least(*args), _not(at_least(args[0] + 1, *args[1:]))
        raise ValueError(kind)

    def _add(self, axiom):
        kind, *args = axiom
        family, start = "Data" if "Data" in kind else "Object", self._start
        anything = "rdfs:Literal" if family == "Data" else "owl:Thing"

        def everything_is(expression):
            self._concepts.append(self.concept(expression))

        def never(*body):
            self._rules.append((body, [None], False))

        match kind:
            case "Declaration":
                if args[0][0] == "NamedIndividual":
                    self._element(args[0][1])
            case "SubClassOf":
                everything_is(("ObjectUnionOf", ("ObjectComplementOf", args[0]), args[1]))
            case "EquivalentClasses":
                for pair in permutations(args, 2):
                    self._add(("SubClassOf", *pair))
            case "DisjointClasses":
                for pair in combinations(args, 2):
                    everything_is(("ObjectComplementOf", ("ObjectIntersectionOf", *pair)))
            case "DisjointUnion":
                self._add(("EquivalentClasses", args[0], ("ObjectUnionOf", *args[1:])))
                self._add(("DisjointClasses", *args[1:]))
            case "ObjectPropertyDomain" | "DataPropertyDomain":
                self._add(("SubClassOf", (f"{family}SomeValuesFrom", args[0], anything), args[1]))
            case "ObjectPropertyRange" | "DataPropertyRange":
                everything_is((f"{family}AllValuesFrom", *args))
            case "FunctionalObjectProperty" | "FunctionalDataProperty":
                everything_is((f"{family}MaxCardinality", 1, args[0], anything))
            case "InverseFunctionalObjectProperty":
                self._add(("FunctionalObjectProperty", inverse(args[0])))
            case "ReflexiveObjectProperty":
                everything_is(("ObjectHasSelf", args[0]))
            case "IrreflexiveObjectProperty":
                everything_is(("ObjectComplementOf", ("ObjectHasSelf", args[0])))
            case "AsymmetricObjectProperty":
                never(("link", args[0], "?x", "?y"), ("link", args[0], "?y", "?x"))
            case "DisjointObjectProperties" | "DisjointDataProperties":
                for pair in combinations(args, 2):
                    never(*(("value" if family == "Data" else "link", each, "?x", "?y") for each in pair))
            case "SubDataPropertyOf":
                self._rules.append(([("value", args[0], "?x", "?v")], [("value", args[1], "?x", "?v")], False))
            case "EquivalentDataProperties":
                for pair in permutations(args, 2):
                    self._add(("SubDataPropertyOf", *pair))
            case _ if family == "Object" and (inclusions := inclusions_in(axiom)):
                self._paths += inclusions
            case "ClassAssertion":
                start.duties.append((self._element(args[1]), self.concept(args[0])))
            case "ObjectPropertyAssertion" | "DataPropertyAssertion":
                self._add(("ClassAssertion", (f"{family}HasValue", args[0], args[2]), args[1]))
            case "NegativeObjectPropertyAssertion" | "NegativeDataPropertyAssertion":
                self._add(("ClassAssertion", ("ObjectComplementOf", (f"{family}HasValue", args[0], args[2])), args[1]))
            case "SameIndividual":
                for one, other in pairwise(args):
                    self._add(("ClassAssertion", ("ObjectOneOf", one), other))
            case "DifferentIndividuals":
                start.apart += combinations(map(self._element, args), 2)
            case "HasKey":
                keyed, roles, data = self.concept(args[0]), args[1][1:], args[2][1:]
                shared = [*(("link", each) for each in roles), *(("value", each) for each in data)]
                body = [(*each, end, f"?{n}") for n, each in enumerate(shared) for end in ("?x", "?y")]
                self._rules.append(([*body, ("in", keyed, "?x"), ("in", keyed, "?y")], [("same", 1, "?x", "?y")], True))
            case "DLSafeRule":
                body, head = ([self._atom(*atom) for atom in side[1:]] for side in args)
                body.sort(key=lambda atom: atom[0] not in ("link", "value"))
                self._rules.append((body, head or [None], True))
            case _:
                raise ValueError(kind)

    def _atom(self, kind, *args):
        def term(each):
            if isinstance(each, tuple):
                return "?" + each[1]
            if each.startswith('"'):
                return self._range(each)
            self._element(each)
            return each

        match kind:
            case "ClassAtom":
                return "in", self.concept(args[0]), term(args[1])
            case "DataRangeAtom":
                return "range", self._range(args[0]), term(args[1])
            case "ObjectPropertyAtom" | "DataPropertyAtom":
                return "link" if "Object" in kind else "value", args[0], *map(term, args[1:])
        return "same", kind == "SameIndividualAtom", *map(term, args)

    def model(self, concept=None):
        """One in which this concept has a member, or None if there is none."""
        if self._start is None:
            return None
        for self._may_reuse in (True, False):
            self._steps, self._has_reused = 0, False
            state = self._start.copy()
            if concept is None:
                # What needs no choice is done once.
                if self._settle(state) == []:
                    self._start = None
                    return None
                self._start, self._has_reused = state.copy(), False
            else:
                state.duties.append((state.new(), concept))
            try:
                if (found := self._search(state)) or not self._has_reused:
                    return found
            except Undecided:
                if not self._has_reused:
                    raise
        raise Undecided

    def certain_links(self):
        """Some of the links between named individuals that every model has."""
        places = self._start.individuals
        return [
            (role, one, other)
            for role, rows in self._start.links.items()
            for one in self._named
            for other in self._named
            if rows.get(places[one], 0) >> places[other] & 1
        ]

    def _search(self, state):
        self._steps += 1
        if self._steps > _MOST_STEPS or state.domain.bit_count() > _MOST_ELEMENTS:
            raise Undecided
        if (choices := self._settle(state)) is None:
            return state
        is_undecided = False
        for choice in choices:
            try:
                if choice is None:
                    raise Undecided
                self._apply(branch := state.copy() if len(choices) > 1 else state, *choice)
                if found := self._search(branch):
                    return found
            except Undecided:
                is_undecided = True
        if is_undecided:
            raise Undecided
        return None

    def _apply(self, state, action, *args):
        # Sharing a neighbour keeps models finite, but a failure after it proves nothing.
        if action == "add_neighbours" and self._may_reuse and args[1:] in state.witnesses:
            self._has_reused = True
            for each in state.witnesses[args[1:]]:
                state.add_link(args[2], args[0], each)
        else:
            getattr(state, action)(*args)

    def _settle(self, state):
        """Makes the additions that need no choice. Gives the next choice, or None if every axiom is true."""
        while True:
            if any(one == other for one, other in state.apart):
                return []
            self._close_paths(state)
            best, has_changed = None, False
            for rank, choices in self._failures(state):
                if not choices:
                    return []
                if len(choices) == 1 and choices[0] and choices[0][0] != "add_neighbours":
                    self._apply(state, *choices[0])
                    has_changed = True
                    if choices[0][0] == "merge":
                        break
                elif best is None or (rank, len(choices)) < best[0]:
                    best = (rank, len(choices)), choices
            if not has_changed:
                return best and best[1]

    def _close_paths(self, state):
        has_changed = True
        while has_changed:
            has_changed = False
            for word, implied in self._paths:
                for start, ends in list(state.rows(word[0]).items()):
                    for role in word[1:]:
                        rows, middles, ends = state.rows(role), ends, 0
                        for each in bits(middles):
                            ends |= rows.get(each, 0)
                    for end in bits(ends & ~state.rows(implied).get(start, 0)):
                        state.add_link(implied, start, end)
                        has_changed = True

    def _failures(self, state):
        """For each false instance of an axiom, how soon to take it up and the ways to mend it."""
        for number, (element, concept) in enumerate(state.duties):
            if not state.extension(concept) >> element & 1:
                yield -1 - number, self._ways(state, concept, element, True)
        for concept in self._concepts:
            for element in bits(state.domain & ~state.extension(concept)):
                if not state.extension(concept) >> element & 1:
                    yield element, self._ways(state, concept, element, True)
        for body, head, is_for_named in self._rules:
            allowed = sum({1 << state.individuals[name] for name in self._named}) if is_for_named else state.domain
            for binding in list(self._bindings(state, body, dict(state.individuals), allowed)):
                for atom in head:
                    if not _holds(state, atom, binding) and all(_holds(state, each, binding) for each in body):
                        ways = [way for each in body for way in self._ways_for_atom(state, each, binding, False)]
                        yield 0, ways + self._ways_for_atom(state, atom, binding, True)

    def _bindings(self, state, atoms, binding, allowed):
        if not atoms:
            yield binding
            return
        kind, about, *terms = atom = atoms[0]
        free = next((each for each in terms if type(each) is str and each not in binding), None)
        if free is None:
            if _holds(state, atom, binding):
                yield from self._bindings(state, atoms[1:], binding, allowed)
            return
        options = bits(allowed)
        if kind == "value" and terms[0] in binding:
            options = (1 << each for each in bits(state.values.get(about, {}).get(binding[terms[0]], 0)))
        elif kind == "link" and terms[0] in binding:
            options = bits(allowed & state.rows(about).get(binding[terms[0]], 0))
        for each in options:
            yield from self._bindings(state, atoms, {**binding, free: each}, allowed)

    def _ways_for_atom(self, state, atom, binding, wanted):
        if atom is None:
            return []
        kind, about, *terms = atom
        terms = [binding.get(each, each) for each in terms]
        if kind == "in":
            return self._ways(state, about, terms[0], wanted)
        if kind == "same":
            return [("merge", *terms)] if about == wanted else []
        return [(f"add_{kind}", about, *terms)] if wanted and kind != "range" else []

    def _ways(self, state, concept, element, wanted):
        """If the element is in the concept in a real model, as `wanted` says and unlike here, one of these holds there.

        None stands for ways that are not listed.
        """
        if type(concept) is str:
            return [("add_class", concept, element)] if wanted else []
        kind = concept[0]
        if kind == "not":
            return self._ways(state, concept[1], element, not wanted)
        if kind == "and" and wanted:
            false = (each for each in concept[1:] if not state.extension(each) >> element & 1)
            return min((self._ways(state, each, element, True) for each in false), key=_cost)
        if kind == "and":
            return [way for each in concept[1:] for way in self._ways(state, each, element, False)]
        if kind == "links" and not wanted:
            _, count, role, filler = concept
            options = []
            for group in combinations(bits(state.rows(role)[element] & state.extension(filler)), count):
                leaving = [way for each in group for way in self._ways(state, filler, each, False)]
                options.append([*leaving, *(("merge", *pair) for pair in combinations(group, 2))])
            return min(options, key=_cost)
        if not wanted:
            return []
        if kind == "is":
            return [("merge", element, state.individuals[concept[1]])]
        if kind == "self":
            return [("add_link", concept[1], element, element)]
        _, count, role, filler = concept
        if kind == "links" and count == 1 and filler[0] == "is":
            return [("add_link", role, element, state.individuals[filler[1]])]
        if kind == "links":
            return [("add_neighbours", element, count, role, filler)]
        return [each and ("add_value", role, element, each) for each in self._more_values(state, role, element, filler)]

    def _more_values(self, state, name, element, allowed):
        """Of the values that nothing has yet and no axiom tells apart, one stands for all."""
        used = 0
        for rows in state.values.values():
            for row in rows.values():
                used |= row
        own = state.values.get(name, {}).get(element, 0)
        for group, has_more in self._kinds:
            if group & allowed:
                if (unused := group & ~used) or has_more:
                    yield unused & -unused or None
                yield from (1 << each for each in bits(group & used & ~own))


def _cost(ways):
    return len(ways), any(way and way[0] == "add_neighbours" for way in ways)


def _holds(state, atom, binding):
    if atom is None:
        return False
    kind, about, *terms = atom
    first, *rest = (binding.get(each, each) for each in terms)
    match kind:
        case "in":
            return state.extension(about) >> first & 1
        case "link":
            return state.rows(about).get(first, 0) >> rest[0] & 1
        case "value":
            return state.values.get(about, {}).get(first, 0) & rest[0]
        case "range":
            return about & first
    return (first == rest[0]) == about


def inclusions_in(axiom):
    """Each path of roles that the axiom puts below a role, with that role."""
    match axiom:
        case ("SubObjectPropertyOf", ("ObjectPropertyChain", *word), implied):
            return [(tuple(word), implied)]
        case ("SubObjectPropertyOf", lower, upper):
            return [((lower,), upper)]
        case ("EquivalentObjectProperties", *roles):
            return [((lower,), upper) for lower, upper in permutations(roles, 2)]
        case ("InverseObjectProperties", one, other):
            return [((one,), inverse(other)), ((inverse(other),), one)]
        case ("SymmetricObjectProperty", role):
            return [((role,), inverse(role))]
        case ("TransitiveObjectProperty", role):
            return [((role, role), role)]
    return []
