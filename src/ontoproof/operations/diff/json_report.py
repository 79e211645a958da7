"""A comparison as JSON, with nothing left out or cut short."""

import json

from ontoproof.operations.diff.changes import Change, Diff, Subsumption


def render(diff: Diff) -> str:
    document = {
        "version": 1,
        "bump": str(diff.bump),
        "changes": list(map(change_fields, diff.changes)),
        "inference": {
            "status": diff.inference.status,
            "reason": diff.inference.reason,
            "gained": list(map(_subsumption, diff.inference.gained)),
            "lost": list(map(_subsumption, diff.inference.lost)),
        },
        "notes": diff.notes,
    }
    return json.dumps(document, ensure_ascii=False, indent=1) + "\n"


def change_fields(change: Change) -> dict[str, object]:
    return {
        "action": change.action,
        "kind": change.kind,
        "term": change.topic.iri,
        "label": change.topic.label,
        "old": change.old,
        "new": change.new,
        "details": change.details,
        "effect": change.verdict.effect,
        "bump": str(change.bump),
        "reason": change.verdict.reason or None,
    }


def _subsumption(found: Subsumption) -> dict[str, object]:
    return {
        "subclass": found.subclass.iri,
        "subclass_label": found.subclass.label,
        "superclass": found.superclass.iri,
        "superclass_label": found.superclass.label,
        "bump": str(found.bump),
    }
