"""Comparing two versions."""

from ontoproof.operations.diff.changes import Diff, Inference
from ontoproof.operations.diff.inferred import Classifier, compare_inferences
from ontoproof.operations.diff.stated import only_in, stated_changes
from ontoproof.operations.diff.version import Version
from ontoproof.workspace.vocabularies.built_in import standard_named

_LOGICAL = ("declaration", "axiom", "assertion")


def compare(old: Version, new: Version, classifier: Classifier | None) -> Diff:
    """Without a classifier, only what is stated is compared."""
    gone, come = only_in(old, new), only_in(new, old)
    notes = [
        f"The import <{iri}> {'has no local copy' if standard_named(iri) else 'cannot be resolved offline'}, "
        "so its content was not compared."
        for iri in sorted({*old.unresolved, *new.unresolved})
    ]
    if not any(statement.kind in _LOGICAL for statement in (*gone, *come)):
        inference = Inference("not-needed")
    elif classifier is None:
        inference = Inference("not-compared", "the reasoner was switched off")
    else:
        inference, limits = compare_inferences(old, new, classifier)
        notes += limits
    return Diff(tuple(stated_changes(old, new, gone, come)), inference, tuple(notes))
