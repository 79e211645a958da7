from collections.abc import Iterator

from ontoproof.base.example import Example
from ontoproof.base.findings import Finding, Location, counted
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.workspace.layout import Layout

_MODEL = "<https://example.org/> a owl:Ontology . :Book a owl:Class ."

FILE_LEFT_OUT = Rule(
    "file-left-out",
    "parse",
    "info",
    problem="A folder with no configuration holds several versions of one ontology. Only the files that people seem "
    "to edit were checked, as `init` would choose them.",
    remedy="Name a file to have it checked. `ontoproof init` writes the choices down, where you can change them.",
    example=Example(
        both={"ontology/model.ttl": _MODEL},
        bad={"ontology/model-old.ttl": _MODEL},
        good={"ontology/people.ttl": ":Person a owl:Class ."},
        commands=("ontoproof check ontology",),
    ),
)


def check(layout: Layout) -> Iterator[Finding]:
    for path, reason in layout.left_out:
        yield FILE_LEFT_OUT.finding(
            f"the file was left out: {reason}", Location(display_path(path)), identity=path.name
        )


def summary(layout: Layout) -> str:
    """For the stage's line."""
    if not layout.left_out:
        return ""
    return f"; {counted(len(layout.left_out), 'file')} left out, since the folder holds several versions"
