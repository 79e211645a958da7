"""What the importable Ontoproof offers, as facts about each of its parts, read through public names only.

A part is a function, a command, a report and so on. Its facts are short texts, so a comparison is one of sets.
"""

import dataclasses
import inspect
import tomllib

import click
import yaml
from pyoxigraph import NamedNode, parse

REQUIRES = "requires "
RDF_TYPE = NamedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")


def breaks(released, today):
    """What a user of the release would miss: a lost part or fact, or a new demand. Other additions are allowed."""
    found = []
    for part, facts in released.items():
        if part not in today:
            found.append(f"{part} is gone")
            continue
        before, now = set(facts), set(today[part])
        found += [f"{part} lost: {fact}" for fact in sorted(before - now) if not fact.startswith(REQUIRES)]
        found += [f"{part} now {fact}" for fact in sorted(now - before) if fact.startswith(REQUIRES)]
    return found


def python_names(module):
    for name in module.__all__:
        yield from python_object(f"{module.__name__}.{name}", getattr(module, name))


def python_object(name, value):
    if not inspect.isclass(value):
        yield name, list(_parameters(value)) if callable(value) else []
        return
    facts = [f"is a {base.__name__}" for base in value.__mro__[1:] if base.__module__ == "builtins"]
    if inspect.isfunction(value.__init__):
        facts += _parameters(value)
    if value.__hash__:
        facts.append("is hashable")
    fields = {field.name for field in dataclasses.fields(value)} if dataclasses.is_dataclass(value) else set()
    facts += [f"attribute {field}" for field in fields]
    for member, content in inspect.getmembers(value):
        if member.startswith("_") or member in fields or hasattr(Exception, member):
            continue
        if inspect.isroutine(content):
            yield f"{name}.{member}", list(_parameters(content))
        else:
            facts.append(f"attribute {member}")
    yield name, facts


def _parameters(function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield f"any arguments from {place}" if each.kind == each.VAR_POSITIONAL else "any keywords"
            continue
        if each.kind != each.KEYWORD_ONLY:
            yield f"argument {place} is {each.name}"
        if each.kind != each.POSITIONAL_ONLY:
            yield f"keyword {each.name}"
        yield REQUIRES + each.name if each.default is each.empty else f"{each.name} defaults to {each.default!r}"


def commands(command, name="ontoproof", parent=None):
    context = click.Context(command, parent, **command.context_settings)
    facts, place = [], 0
    for each in command.get_params(context):
        if isinstance(each, click.Argument):
            spellings, place = [f"argument {place}"], place + 1
            takes = ["a value", *(["many values"] if each.nargs == -1 else [])]
        else:
            spellings = [*each.opts, *each.secondary_opts]
            takes = ["no value" if each.is_flag else f"{each.nargs} value", *(["repeats"] if each.multiple else [])]
        choices = getattr(each.type, "choices", None)
        for spelling in spellings:
            facts += [f"{spelling} takes {what}" for what in (*takes, *(choices or ()))]
            if not choices and not getattr(each, "is_flag", False):
                facts.append(f"{spelling} is not limited to choices")
            if isinstance(each.default, str | int | float) and each.default is not False:
                facts.append(f"{spelling} defaults to {each.default}")
        if each.required:
            facts.append(REQUIRES + max(spellings, key=len))
    yield name, facts
    if isinstance(command, click.Group):
        for child in command.list_commands(context):
            yield from commands(command.get_command(context, child), f"{name} {child}", context)


def robot_keywords(library):
    """As Robot Framework itself finds them."""
    from robot.libdocpkg import LibraryDocumentation

    documentation = LibraryDocumentation(library)
    yield library, [f"scope {documentation.scope}", *(f"keyword {each.name}" for each in documentation.keywords)]


def repository_files(root):
    """The names by which other repositories use this one, and the archive ontology's terms."""
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
    yield "installed commands", list(project["scripts"])
    yield "pytest plug-ins", [f"{name} is {module}" for name, module in project["entry-points"]["pytest11"].items()]
    hooks = yaml.safe_load((root / ".pre-commit-hooks.yaml").read_text("utf-8"))
    yield "pre-commit hooks", [hook["id"] for hook in hooks]
    action = yaml.safe_load((root / "action.yml").read_text("utf-8"))
    facts = [f"output {name}" for name in action["outputs"]]
    for name, given in action["inputs"].items():
        facts += [f"input {name}", f"{name} defaults to {given['default']}" if "default" in given else REQUIRES + name]
    yield "action", facts
    yield "archive export targets", [path.name for path in (root / "exports").iterdir() if path.is_dir()]
    for folder in ("ontology", "shapes"):
        yield f"archive {folder}", [fact for path in (root / folder).glob("*.ttl") for fact in typed_iris(path, "w3id")]


def typed_iris(path, containing=""):
    for each in parse(path=path):
        is_named = isinstance(each.subject, NamedNode) and isinstance(each.object, NamedNode)
        if is_named and each.predicate == RDF_TYPE and containing in each.subject.value:
            yield f"{each.subject.value} a {each.object.value.rpartition('#')[2]}"


def json_fields(value, path="$"):
    """A field that was null may gain a value, so null has no type."""
    yield path
    if value is not None:
        kind = "number" if type(value) in (int, float) else type(value).__name__
        yield f"{path} is {kind}"
    if isinstance(value, dict):
        for key, item in value.items():
            yield from json_fields(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from json_fields(item, f"{path}[]")


def xml_fields(element, path=""):
    path = f"{path}/{element.tag}"
    yield path
    yield from (f"{path}/@{name}" for name in element.attrib)
    for child in element:
        yield from xml_fields(child, path)


def declared(root):
    """Everything that can be read without running a command."""
    import ontoproof
    import ontoproof.keywords
    from ontoproof.cli.main import cli

    parts = [
        *python_names(ontoproof),
        *python_names(ontoproof.keywords),
        *((f"Robot library {name}", facts) for name, facts in robot_keywords("ontoproof.keywords.OntoproofLibrary")),
        *commands(cli),
        *repository_files(root),
    ]
    return {name: sorted(set(facts)) for name, facts in parts}
