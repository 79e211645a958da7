"""Sending a query by the SPARQL 1.1 Protocol, with a time limit, retries and redirects. Only this imports httpx."""

import re
import time
from collections.abc import Sequence
from tempfile import SpooledTemporaryFile
from threading import BoundedSemaphore
from typing import IO
from urllib.parse import parse_qsl, urlencode

import httpx

from ontoproof.checks.remote.address import PASSWORD, TOKEN, USER, Address, origin
from ontoproof.checks.remote.errors import Incomplete, Refused, Unavailable

ATTEMPTS = 4
FIRST_PAUSE_SECONDS = 0.5
_CONNECT_SECONDS = 10.0
_MOST_REDIRECTS = 5
_MOST_BYTES_IN_MEMORY = 8 * 1024**2
_MOST_QUOTED = 200
_MAY_PASS = (408, 429, 500, 502, 503, 504)
_ABOUT_THE_QUERY = (400, 413, 422, 500, 501)
# CSV is not among them, since it tells no IRI from a text and has no datatypes.
_MEDIA_TYPES = re.compile(r"(application|text)/(.*(json|xml)|tab-separated-values|plain|octet-stream)|")
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}
_HEADERS = {
    "Accept": "application/sparql-results+json, application/sparql-results+xml;q=0.9",
    "User-Agent": "ontoproof",
}
# Virtuoso answers 200 with what it has found when its time is up, and says so only here.
_STATE, _SUCCESS = "X-SQL-State", "00000"

Parameters = Sequence[tuple[str, str]]


class _MayPass(Exception):
    def __init__(self, message: str, status: int | None = None, pause: float = 0) -> None:
        super().__init__(message)
        self.status, self.pause = status, pause


class Transport:
    def __init__(self, address: Address, timeout: float, at_once: int) -> None:
        """`timeout` is in seconds, for each query with all its attempts. Any thread may send."""
        self._address, self._timeout = address, timeout
        self._client = httpx.Client(headers=_HEADERS, limits=httpx.Limits(max_connections=None))
        self._turns = BoundedSemaphore(at_once)
        self._url, self._moved = address.url, list[tuple[str, str]]()

    def close(self) -> None:
        self._client.close()

    def move_parameters_to_body(self) -> bool:
        """Whether the URL had any. They stay there at first, where a gateway looks for its key."""
        self._url, _, parameters = self._url.partition("?")
        self._moved += parse_qsl(parameters, keep_blank_values=True)
        return bool(parameters)

    def send(self, query: str, parameters: Parameters, *, is_probe: bool = False) -> IO[bytes]:
        """The whole answer, on disk if it is large. Raises NotChecked.

        A probe may well be refused, so it is not sent again after a 500.
        """
        with self._turns:
            return self._with_retries([("query", query), *parameters], is_probe)

    def _with_retries(self, form: Parameters, is_probe: bool) -> IO[bytes]:
        deadline = time.monotonic() + self._timeout
        attempt = 0
        while True:
            attempt += 1
            try:
                return self._attempt(form, deadline)
            except _MayPass as fault:
                pause = max(FIRST_PAUSE_SECONDS * 2 ** (attempt - 1), fault.pause)
                if attempt == ATTEMPTS or (is_probe and fault.status == 500) or time.monotonic() + pause >= deadline:
                    kind = Refused if fault.status in _ABOUT_THE_QUERY else Unavailable
                    raise kind(f"{fault}{f' ({attempt} attempts)' * (attempt > 1)}") from None
                time.sleep(pause)

    def _attempt(self, form: Parameters, deadline: float) -> IO[bytes]:
        try:
            return self._exchange(form, deadline)
        except (httpx.ReadTimeout, httpx.WriteTimeout, TimeoutError):
            raise Unavailable(f"the server gave no answer within {self._timeout:g} s") from None
        except (httpx.InvalidURL, UnicodeError):
            raise Unavailable("the server's address, or one that it redirects to, is malformed") from None
        except httpx.HTTPError as error:
            reason = self._quoted(str(error)) or type(error).__name__
            raise _MayPass(f"the connection to {self._address.shown} failed: {reason}") from None

    def _exchange(self, form: Parameters, deadline: float) -> IO[bytes]:
        """Redirects are followed here, because clients turn a redirected POST into a GET without its query."""
        url, authorization = self._url, self._address.authorization
        private = self._moved
        for _ in range(_MOST_REDIRECTS + 1):
            left = _time_left(deadline)
            with self._client.stream(
                "POST" if form else "GET",
                url,
                content=urlencode([*form, *private]) if form else None,
                headers=(_FORM if form else {}) | ({"Authorization": authorization} if authorization else {}),
                timeout=httpx.Timeout(left, connect=min(left, _CONNECT_SECONDS)),
            ) as response:
                if not response.has_redirect_location:
                    return self._answer(response, deadline)
                url = str(response.url.join(response.headers["Location"]))
                form = () if response.status_code == 303 else form
            if origin(url) is None:
                raise Unavailable("the server redirects to something other than an http or https URL")
            if origin(url) != origin(self._address.url):
                authorization, private = None, []
                # A session's cookie is a credential too, and cookies do not tell one port from another.
                self._client.cookies.clear()
        raise Unavailable(f"the server redirects more than {_MOST_REDIRECTS} times")

    def _answer(self, response: httpx.Response, deadline: float) -> IO[bytes]:
        if response.status_code not in (200, 206):
            raise self._refusal(response)
        if response.status_code == 206 or response.headers.get(_STATE, _SUCCESS) != _SUCCESS:
            raise Incomplete("the server says that it ran out of time or failed, and sent a partial answer")
        if not _MEDIA_TYPES.fullmatch(media_type := _media_type(response)):
            raise Unavailable(
                f"{self._address.shown} sent {self._quoted(media_type)}, not SPARQL results",
                "Give the address that takes queries; it often ends in /sparql or /query.",
            )
        body = SpooledTemporaryFile(_MOST_BYTES_IN_MEMORY)  # noqa: SIM115
        try:
            for chunk in response.iter_bytes():
                _time_left(deadline)
                body.write(chunk)
        except BaseException:
            body.close()
            raise
        body.seek(0)
        return body

    def _refusal(self, response: httpx.Response) -> Exception:
        status = response.status_code
        message = f"the server answered {status} {httpx.codes.get_reason_phrase(status)}".strip()
        if status in (401, 403):
            if origin(str(response.url)) != origin(self._address.url):
                return Unavailable(
                    f"{message}, after a redirect to another origin, to which credentials are not sent",
                    "Give --endpoint the address that the server redirects to.",
                )
            return Unavailable(message, f"Set {TOKEN}, or {USER} and {PASSWORD}, to credentials that it accepts.")
        if _media_type(response) != "text/html":
            start = next(response.iter_bytes(65536), b"").decode("utf-8", "replace")
            message += f": {said}" if (said := self._quoted(start)) else ""
        if status in _MAY_PASS:
            pause = response.headers.get("Retry-After", "")
            return _MayPass(message, status, float(pause) if pause.isdecimal() else 0)
        return Refused(message) if status in _ABOUT_THE_QUERY else Unavailable(message)

    def _quoted(self, text: str) -> str:
        return " ".join(self._address.scrubbed(text).split())[:_MOST_QUOTED]


def _media_type(response: httpx.Response) -> str:
    return str(response.headers.get("Content-Type", "")).partition(";")[0].strip().lower()


def _time_left(deadline: float) -> float:
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    return left
