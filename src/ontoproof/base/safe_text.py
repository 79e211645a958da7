"""Users' text, made safe to show."""

import re

# Control characters could move a terminal's cursor or break XML, and direction overrides could reorder a line.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def visible(text: str) -> str:
    """One line, with each unsafe character spelt as its escape."""
    return _UNSAFE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def same_width(text: str) -> str:
    """For a line of source, where columns must hold: each unsafe character becomes one harmless one."""
    return _UNSAFE.sub(lambda match: " " if match[0] == "\t" else "\ufffd", text)


def inert(text: str) -> str:
    """CI runners obey `::command::` at the start of a log line, and `##[command]` anywhere in it."""
    return re.sub(r"(?m)^(\s*):(?=:)", r"\1\\:", text).replace("##[", "##\\[")
