"""Files that look like RDF, OWL, shapes, rules or queries, in a form that Ontoproof does not read."""

import re
from contextlib import suppress
from pathlib import Path, PurePath
from typing import NamedTuple

from ontoproof.base import files
from ontoproof.syntax.syntaxes import by_extension

LFS_POINTER = "version https://git-lfs"
QUERY_EXTENSIONS = (".rq", ".sparql")


class Form(NamedTuple):
    # Follows "it is".
    what: str
    remedy: str
    # What the start of the file must hold, where its extension is not proof enough.
    sign: str = ""


_WITH_JENA = "Convert it to Turtle, for example with Jena's `riot --output=ttl`."
_AS_RULES = "Write its rules as SWRL in an OWL file, or as SHACL rules."
_FORMS = {
    ".shaclc .shc": Form(
        "in SHACL compact syntax", "Convert it to Turtle, for example with Jena's `shacl parse --out=ttl`."
    ),
    ".shex .shexc .shexj": Form("a ShEx schema", "Write its constraints as SHACL shapes."),
    ".trix": Form("in TriX", _WITH_JENA),
    ".rj": Form("in RDF/JSON", _WITH_JENA),
    ".trdf .rpb": Form("in one of Jena's binary forms of RDF", _WITH_JENA),
    ".hdt": Form("in HDT", "Convert it to N-Triples with `hdt2rdf`."),
    ".jelly": Form("in Jelly", "Convert it to N-Quads with `jelly-cli rdf from-jelly`."),
    ".brf": Form("in RDF4J's binary form of RDF", "Convert it to Turtle in the RDF4J console."),
    ".ttls .trigs": Form("in RDF-star", "Write its quoted triples with owl:Axiom, and save it as .ttl or .trig."),
    ".yamlld": Form("in YAML-LD", "Convert it to JSON, and save that as .jsonld."),
    ".ndjsonld .jsonl .ndjson": Form(
        "JSON-LD in lines", "Make one array of them, as `jq -s .` does.", '"@(?:context|id)"'
    ),
    ".krss .krss2": Form("in KRSS", "Open it in Protégé, and save it as Turtle."),
    ".swrl .rif .rifps .dlog .srl": Form("in a rule language", _AS_RULES),
    ".rules": Form("in Jena's rule language", _AS_RULES, r"\(\?\w+\s[^)]*\)\s*(?:->|<-)"),
    ".ru": Form(
        "a SPARQL update", "Run it yourself, and check the result.", r"(?i)\b(?:insert|delete)\s*(?:data|where|\{)"
    ),
    ".xml": Form("in TriX", _WITH_JENA, r"(?i)<trix[\s>]"),
    ".json": Form("in OBO Graphs JSON", "Convert it with `robot convert`.", r'\A\s*\{\s*"graphs"\s*:\s*\[\s*\{'),
}
_BY_EXTENSION = {extension: form for extensions, form in _FORMS.items() for extension in extensions.split()}
_PACKED = (".gz", ".bz2", ".xz", ".zip", ".zst", ".7z", ".br", ".lz4", ".tar", ".tgz")
# Only these are looked into, which spares images, scripts, templates and backups.
_MAY_BE_MISNAMED = re.compile(
    r"|\.txt|\.(?:qry|query|rql|fss|ont)|\..*(?:ttl|rdf|owl|triples|quads|ld|shacl|skos)[^~]*"
)
_COMMENTS = r"\A(?:\s|#.*+)*+"
_OPENINGS = {
    ".rq": r"(?i:(?:(?:prefix|base)\s[^>]*+>(?:\s|#.*+)*+)++(?:select|ask|construct|describe)\b)",
    ".ttl": r"(?i:@?prefix\s+[\w.-]*:\s*<|@?base\s*<)",
    ".nt": r"<\w+:[^\s>]*>\s+<\w+:[^\s>]*>\s",
    ".rdf": r"(?=<)[\s\S]*?<rdf:RDF\s",
    ".owx": r"(?=<)[\s\S]*?<Ontology\s",
    ".ofn": r"Prefix\s*\(\s*[\w.-]*:\s*=|Ontology\s*\(\s*<",
    ".omn": r"Prefix:\s*[\w.-]*:\s*<",
    ".jsonld": r'[\[\s]*\{\s*"@(?:context|id|graph)"',
}


def other_form(path: Path) -> Form | None:
    """What a file is, if it looks like input and neither its syntax nor its packing can be read."""
    extension = path.suffix.lower()
    if extension in _PACKED:
        if not (_is_input_name(path.stem) or (extension == ".zip" and any(map(_is_input_name, _members(path))))):
            return None
        first = "Run `git lfs pull`, and unpack" if _head(path).startswith(LFS_POINTER) else "Unpack"
        return Form("packed", f"{first} it.")
    if not (form := _BY_EXTENSION.get(extension)) or not form.sign:
        return form
    if (head := _head(path)).startswith(LFS_POINTER):
        return Form("a Git LFS pointer, and may stand for RDF", "Run `git lfs pull`.")
    return form if re.search(form.sign, head) else None


def passed_over(path: Path) -> Form | None:
    """The same for a file met in a folder, where one that could be read under another name is passed over too."""
    extension = path.suffix.lower()
    if extension in (*by_extension(), *QUERY_EXTENSIONS):
        return None
    # OBO Graphs are generated from the ontology beside them.
    if extension == ".json" and any(files.is_file(path.with_suffix(each)) for each in (".owl", ".obo")):
        return None
    if form := other_form(path):
        return form
    head = _head(path) if _MAY_BE_MISNAMED.fullmatch(extension) and not path.name.endswith("~") else ""
    for usual, opening in _OPENINGS.items() if head else ():
        if re.match(f"{_COMMENTS}(?:{opening})", head):
            what = f"in {by_extension()[usual].name}" if usual in by_extension() else "a SPARQL query"
            return Form(f"{what}, but its name does not say so", f"Give it the extension {usual}.")
    return None


def _is_input_name(name: str) -> bool:
    path = PurePath(name.lower().removesuffix(".tar"))
    form = _BY_EXTENSION.get(path.suffix)
    return path.suffix in (*by_extension(), *QUERY_EXTENSIONS) or bool(form and not form.sign)


def _members(archive: Path) -> list[str]:
    import zipfile

    with suppress(OSError, ValueError, NotImplementedError, zipfile.BadZipFile):
        if archive.is_file():
            with zipfile.ZipFile(archive) as opened:
                return opened.namelist()
    return []


def _head(path: Path) -> str:
    with suppress(OSError):
        if files.is_file(path):
            return files.read_bytes(path, 8192).replace(b"\0", b"").decode("ascii", "ignore")
    return ""
