"""What the field's usual names for files and folders suggest. A name alone never makes a choice certain."""

import re
from collections.abc import Collection
from pathlib import PurePosixPath


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Folders, by their last word.
IMPORTS = _set("imports imported vendored thirdparty")
MAYBE_IMPORTS = _set("import cache cached dependencies deps external externals lib libs mirror mirrors party support")
MAYBE_IMPORTS |= _set("reference references reused upstream vendor")
EXAMPLES = _set("example examples sample samples demo demos tutorial tutorials usecase usecases snippets")
TESTS = _set("test tests testing testdata testcases testsuite fixtures")
MAPPINGS = _set("alignment alignments mapping mappings bridge bridges crosswalk crosswalks migration migrations")
RELEASES = _set("release releases version versions")
RETIRED = RELEASES | _set("old older previous archive archived attic backup backups deprecated history legacy obsolete")
RETIRED |= _set("build dist target out output outputs generated products tmp temp scratch ontoology inferred merged")
PUBLISHED = _set("doc docs documentation site public www html web widoco pages serializations serialisations")
TEMPLATES = _set("template templates fragments context contexts scripts tools")
SHAPES = _set("shape shapes shacl")
SOURCES = _set("src source sources modules")
CURRENT = _set("current latest dev develop development head master main trunk working")

# Words anywhere in a name.
DERIVED = _set("merged inferred reasoned classified materialized materialised generated slim subset bundle combined")
DERIVED |= _set("flattened release copy backup bak old orig tmp")
# Of products as a rule, but people give them to sources too.
MAYBE_DERIVED = _set("all complete full base basic simple minimal lite")
DRAFTS = _set("a b alpha beta rc pre draft dev snapshot")
FAILING = _set("xfail fail fails failing invalid bad negative incorrect wrong inconsistent unsatisfiable violation")
FAILING |= _set("violations counterexample counterexamples nonconforming nonconformant")
# Of examples or counterexamples as a rule, but ontologies are about such things too.
MAYBE_SUBJECTS = _set(
    "sample samples test tests testing mapping bridge bridges migration negative violation violations"
)

# Hosts of vocabularies that many projects keep a copy of.
PUBLISHERS = _set("www.w3.org xmlns.com schema.org qudt.org www.omg.org www.opengis.net www.cidoc-crm.org")
PUBLISHERS |= _set("purl.obolibrary.org www.ontologydesignpatterns.org dublincore.org purl.org/dc")


def words(name: str) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[^\W\d_]+", name)]


def is_called(folder: str, names: Collection[str]) -> bool:
    said = words(folder)
    return bool(said) and (said[-1] in names or "".join(said) in names)


def folder_called(path: PurePosixPath, names: Collection[str], below: PurePosixPath) -> PurePosixPath | None:
    """The outermost folder of such a name between `below` and a file."""
    inner = (folder for folder in reversed(path.parents) if below in folder.parents)
    return next((folder for folder in inner if is_called(folder.name, names)), None)
