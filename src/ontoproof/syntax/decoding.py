"""Bytes to text, for every file that users write: byte-order marks, UTF-16 and 32, and any line ending."""

import codecs
import re
from pathlib import Path

from ontoproof.base import files, journal, limits
from ontoproof.base.errors import EncodingError, LimitError, OntoproofError
from ontoproof.base.paths import display_path

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_ENCODING = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.-]+)")
_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x1f]")


def read_text(path: Path) -> str:
    """The text of a file. Raises ReadError for what is in it, and OntoproofError if it cannot be opened."""
    try:
        if files.size(path) > limits.MAX_FILE_BYTES:
            raise LimitError(
                f"the file is larger than the limit of {limits.MAX_FILE_BYTES // 1024**3} GiB",
                help="Split it into several files.",
            )
        return decode(journal.read_bytes(path))
    except OSError as error:
        raise OntoproofError(f"{display_path(path)}: cannot be read: {error.strerror}") from error


def decode(content: bytes) -> str:
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except (LookupError, UnicodeError) as error:
        if isinstance(error, UnicodeDecodeError):
            raise _undecodable(content, encoding, error.start) from None
        raise EncodingError(f"the declared encoding, {encoding}, is not known", 1) from None
    # Ctrl-Z is the end-of-file mark that some Windows tools append.
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" not in text:
        return text
    # A lone CR can be part of a literal, so it ends a line only in a file with no other line ending.
    return re.sub("\r+\n", "\n", text) if "\n" in text else text.replace("\r", "\n")


def as_utf_8(content: bytes) -> bytes:
    """The decoded text in UTF-8, for a file that is known to decode. Most are that already."""
    is_plain = encoding_of(content) == "utf-8" and not content.startswith(codecs.BOM_UTF8)
    return content if is_plain and b"\r" not in content and content[-1:] != b"\x1a" else decode(content).encode()


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4]
    if len(head) == 4 and head[0] and head[2] and not head[1] and not head[3]:
        return "utf-16-le"
    if len(head) == 4 and head[1] and head[3] and not head[0] and not head[2]:
        return "utf-16-be"
    declared = _XML_ENCODING.match(content)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    if declared and not declared[1].lower().startswith((b"utf-16", b"utf-32")):
        return declared[1].decode("ascii")
    return "utf-8"


def exact_encoding(content: bytes) -> str:
    """With the byte order spelt out, so that decoding keeps the mark and encoding gives the same bytes again."""
    encoding = encoding_of(content)
    if encoding in ("utf-16", "utf-32"):
        return f"{encoding}-{'le' if content.startswith(codecs.BOM_UTF16_LE) else 'be'}"
    return encoding


def _undecodable(content: bytes, encoding: str, offset: int) -> EncodingError:
    if encoding == "utf-8" and len(_CONTROLS.findall(content, 0, 4096)) > 1:
        return EncodingError(
            "this is a binary file, not text", 1, help="Give a text file; unpack it if it is an archive."
        )
    before = content[:offset].decode(encoding, "replace").lstrip("\ufeff")
    return EncodingError(
        f"the file's encoding is not {encoding.upper()}: byte 0x{content[offset]:02X} is not valid in it",
        before.count("\n") + 1,
        len(before) - before.rfind("\n"),
    )
