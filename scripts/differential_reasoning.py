"""Compares the reasoner with an independent oracle on random sets of axioms.

    python -m scripts.differential_reasoning [--properties N] [--rules N] [--values N] [--first SEED] [--way WAY]

Each family gets that many sets that the oracle decides. The verdict is consistency, the empty classes and properties,
the equivalent classes and the hierarchy. The ways of asking take turns. A wrong verdict is printed as a minimal file,
and makes the exit status 1; so does a family of which 2% or more gets no verdict.
"""

import argparse
import os
import sys
import tempfile
from collections import Counter
from itertools import count
from pathlib import Path

from tests.checks.reasoning.differential.chase import Undecided
from tests.checks.reasoning.differential.comparing import NotReasoned, Product, Verdict, as_file, expected, shrunk
from tests.checks.reasoning.differential.random_sets import FAMILIES


def outcome_of(product: Product, way: str, axioms: list, seed: int) -> tuple[str, str]:
    """The outcome, and what there is to say about it."""
    try:
        wanted = expected(axioms)
        given = getattr(product, way)(axioms, seed)
    except Undecided:
        return "beyond the oracle", ""
    except NotReasoned as reason:
        return "not reasoned", str(reason)
    except TimeoutError:
        return "timed out", ""
    except Exception as error:
        return "crashed", repr(error)
    if given == wanted:
        return "right, consistent" if wanted.is_consistent else "right, inconsistent", ""
    differing = (each for each in zip(Verdict._fields, wanted, given, strict=True) if each[1] != each[2])
    return "wrong", "{} should be {}, not {}".format(*next(differing))


def run_family(product: Product, family: str, arguments: argparse.Namespace) -> Counter[str]:
    totals: Counter[str] = Counter()
    for seed in count(arguments.first):
        if totals.total() - totals["beyond the oracle"] >= getattr(arguments, family):
            break
        axioms, way = FAMILIES[family](seed), arguments.way or Product.WAYS[seed % len(Product.WAYS)]
        outcome, detail = outcome_of(product, way, axioms, seed)
        totals[outcome] += 1
        if outcome in ("wrong", "crashed", "not reasoned", "timed out"):
            if outcome != "timed out" and totals[outcome] <= arguments.shrink:

                def still_fails(fewer: list, way: str = way, seed: int = seed, outcome: str = outcome) -> bool:
                    return outcome_of(product, way, fewer, seed)[0] == outcome

                axioms = shrunk(axioms, still_fails)
                detail = f"{outcome_of(product, way, axioms, seed)[1]}\n{as_file(axioms)}"
            print(f"{outcome}: {family} {seed}, {way}: {detail}", flush=True)
        if totals.total() % 1000 == 0:
            print(f"{family} so far: {dict(totals)}", file=sys.stderr, flush=True)
    return totals


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    for family, usual in zip(FAMILIES, (20_000, 3000, 2000), strict=True):
        parser.add_argument(f"--{family}", type=int, default=usual, metavar="N")
    parser.add_argument("--first", type=int, default=0, metavar="SEED")
    parser.add_argument("--way", choices=[*Product.WAYS, "with_konclude"], help="ask in this way only")
    parser.add_argument("--shrink", type=int, default=5, metavar="N", help="shrink this many failures of each kind")
    arguments, has_failed = parser.parse_args(), False
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ONTOPROOF_CACHE_DIR"] = f"{folder}/cache"
        product = Product(Path(folder))
        try:
            for family in (each for each in FAMILIES if getattr(arguments, each)):
                totals = run_family(product, family, arguments)
                print(f"{family}: {', '.join(f'{totals[each]} {each}' for each in sorted(totals))}", flush=True)
                unanswered = totals["not reasoned"] + totals["timed out"]
                has_failed |= bool(
                    totals["wrong"] or totals["crashed"] or unanswered >= getattr(arguments, family) / 50
                )
        finally:
            product.close()
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
