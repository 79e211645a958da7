"""A rule's example: a small project that breaks the rule, and the same project mended."""

import re
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass

# The text of each file, by its path in the project. A text alone is that of MAIN_FILE.
Files = str | Mapping[str, str]

MAIN_FILE = "ontology/model.ttl"
# What an example need not spell out.
CONFIGURATION = {"ontoproof.toml": "version = 1\n"}
PREFIXES = {
    "": "https://example.org/",
    "dcterms": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "sh": "http://www.w3.org/ns/shacl#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "sssom": "https://w3id.org/sssom/",
    "vann": "http://purl.org/vocab/vann/",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}


@dataclass(frozen=True, eq=False)
class Example:
    bad: Files = ""
    good: Files = ""
    # The files that the two projects have in common.
    both: Files = ""
    # What to run, where a plain `ontoproof check` is not enough. The last command gives the finding.
    commands: tuple[str, ...] = ()
    # What sets the two apart, where that is a server or the machine and no file can show it.
    bad_when: str = ""
    good_when: str = ""


def as_shown(files: Files) -> dict[str, str]:
    named = {MAIN_FILE: files} if isinstance(files, str) else files
    return {name: textwrap.dedent(text).strip("\n") + "\n" for name, text in named.items() if text}


def as_project(*parts: Files) -> dict[str, str]:
    """The files in full: what is shown, the configuration if it is not, and the prefixes of Turtle that has none."""
    prefixes = "".join(f"@prefix {name}: <{namespace}> .\n" for name, namespace in PREFIXES.items())
    return CONFIGURATION | {
        name: prefixes + text if name.endswith(".ttl") and not re.search("^@prefix ", text, re.MULTILINE) else text
        for part in parts
        for name, text in as_shown(part).items()
    }
