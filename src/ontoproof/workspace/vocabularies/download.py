"""Downloading one file over HTTP. Only `imports fetch` and `imports pin` call this."""

import re
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from http.client import HTTPException, HTTPResponse, IncompleteRead
from urllib import request
from urllib.error import HTTPError, URLError
from urllib.parse import urljoin, urlsplit

ATTEMPTS = 3
FIRST_PAUSE_SECONDS = 0.5
MAX_BYTES = 512 * 1024**2
_MAY_PASS = (408, 429, 500, 502, 503, 504)
# What to ask for, in turn. Many servers compare the header with one type, and answer a list with a web page.
ACCEPTED = {
    "vocabularies": (
        "application/rdf+xml, text/turtle, */*;q=0.1",
        "text/turtle",
        "application/rdf+xml",
        "application/ld+json",
    ),
    "contexts": ("application/ld+json, application/json;q=0.9, */*;q=0.1", "application/ld+json"),
}
_EXTENSIONS = {
    "text/turtle": ".ttl",
    "application/trig": ".trig",
    "application/n-quads": ".nq",
    "application/ld+json": ".jsonld",
}


class DownloadFailed(Exception):
    pass


class _NotAcceptable(DownloadFailed):
    pass


@dataclass(frozen=True)
class Download:
    content: bytes
    # Where the redirects ended.
    url: str
    media_type: str
    # The JSON-LD document to which a page's Link header points.
    alternate: str | None = None

    @property
    def file_name(self) -> str:
        return urlsplit(self.url).path + _EXTENSIONS.get(self.media_type, "")


def representations(url: str, accepted: Sequence[str], timeout: float) -> Iterator[Download]:
    """What a server gives for each Accept header in turn, asked for only as needed. Raises DownloadFailed."""
    refusals = []
    for accept in accepted:
        try:
            yield (answer := download(url, timeout, accept))
        except _NotAcceptable as error:
            refusals.append(error)
            continue
        if answer.alternate and accept == accepted[0]:
            yield download(answer.alternate, timeout, accept)
    if len(refusals) == len(accepted):
        raise refusals[0]


def download(url: str, timeout: float, accept: str) -> Download:
    """Follows redirects, and tries again after a fault that may pass. `timeout` is in seconds, for each attempt."""
    headers = {"Accept": accept, "User-Agent": "ontoproof"}
    for attempt in range(ATTEMPTS):
        time.sleep(FIRST_PAUSE_SECONDS * (2**attempt - 1))
        try:
            with _opener().open(request.Request(url, headers=headers), timeout=timeout) as response:
                body = _body(response, time.monotonic() + timeout)
                return Download(body, response.url, response.headers.get_content_type(), _alternate(response))
        except HTTPError as error:
            error.close()
            problem = f"the server answered {error.code} {' '.join(str(error.reason).split())}"
            if error.code not in _MAY_PASS:
                raise (_NotAcceptable if error.code == 406 else DownloadFailed)(problem) from None
        except IncompleteRead:
            problem = "the connection was cut before the end of the file"
        except (OSError, HTTPException, ValueError) as error:
            problem = str(error.reason if isinstance(error, URLError) else error) or type(error).__name__
    raise DownloadFailed(f"{problem} ({ATTEMPTS} attempts)")


def _opener() -> request.OpenerDirector:
    """Without the default handlers for ftp:, file: and data:, so that no redirect leads to one."""
    opener = request.OpenerDirector()
    for handler in (
        request.ProxyHandler,
        request.HTTPHandler,
        request.HTTPSHandler,
        request.HTTPRedirectHandler,
        request.HTTPErrorProcessor,
        request.HTTPDefaultErrorHandler,
        request.UnknownHandler,
    ):
        opener.add_handler(handler())
    return opener


def _alternate(response: HTTPResponse) -> str | None:
    """JSON-LD 1.1, section 6.2."""
    for target, parameters in re.findall(r"<([^>]*)>([^<]*)", ",".join(response.headers.get_all("Link", []))):
        if re.search(r'rel="?alternate', parameters) and "application/ld+json" in parameters:
            return urljoin(response.url, str(target))
    return None


def _body(response: HTTPResponse, deadline: float) -> bytes:
    body = bytearray()
    while chunk := response.read1(65536):
        body += chunk
        if len(body) > MAX_BYTES:
            raise DownloadFailed(f"the file is larger than {MAX_BYTES:,} bytes")
        if time.monotonic() > deadline:
            raise TimeoutError("timed out")
    # What is still owed of the Content-Length.
    if response.length:
        raise IncompleteRead(b"", response.length)
    return bytes(body)
