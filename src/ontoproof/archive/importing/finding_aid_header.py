"""The finding aid itself, as the metadata file from which its units' descriptions come."""

from ontoproof.archive.importing.document import Described
from ontoproof.archive.importing.nodes import Node
from ontoproof.archive.importing.notes import add_note, take_note
from ontoproof.archive.importing.prose import take_line
from ontoproof.archive.importing.spelling import text, web_address, web_url


def take_header(source: Described, root: Node, header: Node) -> list[str]:
    """Also settles the language of the description. Gives the finding aid's addresses on the web."""
    document = source.document
    source.state("a", "arch:MetadataFile")
    codes = []
    for declaration in header.descendants("langusage", "languagedeclaration"):
        declared = [language.get("langcode") for language in declaration.descendants("language")]
        declaration.is_mapped = any(declared)
        codes += declared
    for tag in document.declare_languages(codes if any(codes) else [root.get("lang")]):
        source.state("arch:hasLanguage", text(tag))
    addresses = []
    for node in header.children("eadid", "recordid", "otherrecordid", "representation"):
        address = web_address(node.get("url", "instanceurl", "href"))
        if node.name != "representation":
            source.identify(node.get("localtype") or "finding aid", take_line(node))
            source.identify("identifier", node.get("identifier"))
        if address:
            node.is_mapped = True
            addresses.append(address)
            source.state(*web_url(address))
    for statement in header.descendants("titlestmt"):
        for title in statement.children("titleproper", "subtitle"):
            source.state("arch:hasTitle", text(take_line(title), document.language_of(title)))
        for author in statement.children("author"):
            take_note(source, "author", author)
    for statement in header.descendants("publicationstmt"):
        parts = (take_line(part) or part.get("normal") for part in statement.children("publisher", "date", "p", "num"))
        add_note(source, "publicationstmt", "\n".join(filter(None, parts)), document.language)
    for node in header.descendants("creation", "descrules", "conventiondeclaration", "notestmt"):
        take_note(source, {"creation": "processinfo", "notestmt": "odd"}.get(node.name, "descrules"), node)
    return addresses
