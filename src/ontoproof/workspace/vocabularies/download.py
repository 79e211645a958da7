"""Downloading one file over HTTP. Only `imports fetch` calls this."""

import time
from http.client import HTTPException, HTTPResponse, IncompleteRead
from urllib import request
from urllib.error import HTTPError, URLError

ATTEMPTS = 3
FIRST_PAUSE_SECONDS = 0.5
MAX_BYTES = 512 * 1024**2
_MAY_PASS = (408, 429, 500, 502, 503, 504)
_HEADERS = {"Accept": "application/rdf+xml, text/turtle, */*;q=0.1", "User-Agent": "ontoproof"}


class DownloadFailed(Exception):
    pass


def download(url: str, timeout: float) -> bytes:
    """Follows redirects, and tries again after a fault that may pass. `timeout` is in seconds, for each attempt."""
    for attempt in range(ATTEMPTS):
        time.sleep(FIRST_PAUSE_SECONDS * (2**attempt - 1))
        try:
            with _opener().open(request.Request(url, headers=_HEADERS), timeout=timeout) as response:
                return _body(response, time.monotonic() + timeout)
        except HTTPError as error:
            error.close()
            problem = f"the server answered {error.code} {' '.join(str(error.reason).split())}"
            if error.code not in _MAY_PASS:
                raise DownloadFailed(problem) from None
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
