"""Sending a query by the SPARQL 1.1 Protocol, with a time limit, retries and redirects. Only this imports httpx."""

import re
import time
from collections.abc import Sequence
from enum import Enum, auto
from tempfile import SpooledTemporaryFile
from threading import BoundedSemaphore
from typing import IO
from urllib.parse import parse_qsl, quote, urlencode

import httpx

from ontoproof.checks.remote.address import PASSWORD, TOKEN, USER, Address, origin
from ontoproof.checks.remote.errors import Incomplete, Refused, Unavailable

ATTEMPTS = 4
FIRST_PAUSE_SECONDS = 0.5
# After these, the server may still take the query in another way.
ABOUT_THE_WAY = (400, 403, 404, 405, 415, 422, 501)
_CONNECT_SECONDS = 10.0
_MOST_REDIRECTS = 5
_MOST_BYTES_IN_MEMORY = 8 * 1024**2
_MOST_QUOTED = 200
_LONGEST_URL = 60_000
_MAY_PASS = (408, 429, 500, 502, 503, 504)
_ABOUT_THE_QUERY = (400, 413, 414, 422, 431, 500, 501)
_MEDIA_TYPES = re.compile(r"(application|text)/(.*(json|xml)|tab-separated-values|boolean|plain|octet-stream)|")
_OTHER_FORMAT = "Have the server send JSON or XML results. A parameter in the URL, such as format, may ask for others."
_HEADERS = {
    "Accept": "application/sparql-results+json, application/sparql-results+xml;q=0.9",
    "User-Agent": "ontoproof",
}
# Virtuoso answers 200 with what it has found when its time is up, and says so only here.
_STATE, _SUCCESS = "X-SQL-State", "00000"

Parameters = Sequence[tuple[str, str]]


class Way(Enum):
    """The protocol's ways to send a query, in the order in which they are tried."""

    # The parameters that are not the protocol's stay in the URL too, where a gateway looks for its key.
    FORM = auto()
    FORM_WITH_BARE_URL = auto()
    GET = auto()
    QUERY_AS_BODY = auto()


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
        self.ways = [each for each in Way if each != Way.FORM_WITH_BARE_URL or "?" in address.url]
        self.way = Way.FORM

    def close(self) -> None:
        self._client.close()

    def send(self, query: str, parameters: Parameters, *, is_probe: bool = False) -> IO[bytes]:
        """The whole answer, on disk if it is large. Raises NotChecked.

        A probe may well be refused, so after a 500 it gets one more attempt, with no pause.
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
                most, pause = (2, 0) if is_probe and fault.status == 500 else (ATTEMPTS, pause)
                if attempt >= most or time.monotonic() + pause >= deadline:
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
        url, authorization, way = self._address.url, self._address.authorization, self.way
        bare, _, others = url.partition("?")
        private = parse_qsl(others, keep_blank_values=True)
        if way in (Way.GET, Way.QUERY_AS_BODY):
            in_url = urlencode(form if way == Way.GET else form[1:], quote_via=quote)
            url += ("&" if others else "?") * bool(in_url) + in_url
        elif way == Way.FORM_WITH_BARE_URL:
            url = bare
        if len(url) > _LONGEST_URL:
            raise Refused("the server takes no POST, and the query is too long for a URL")
        for _hop in range(_MOST_REDIRECTS + 1):
            left = _time_left(deadline)
            content, headers = _body(way, [*form, *private])
            with self._client.stream(
                "GET" if way == Way.GET else "POST",
                url,
                content=content,
                headers=headers | ({"Authorization": authorization} if authorization else {}),
                timeout=httpx.Timeout(left, connect=min(left, _CONNECT_SECONDS)),
            ) as response:
                if not response.has_redirect_location:
                    return self._answer(response, deadline)
                url = str(response.url.join(response.headers["Location"]))
                way = Way.GET if response.status_code == 303 else way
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
        if (media_type := _media_type(response)) == "text/csv":
            raise Unavailable(
                f"{self._address.shown} sent text/csv, which tells no IRI from a text and has no datatypes",
                _OTHER_FORMAT,
            )
        if not _MEDIA_TYPES.fullmatch(media_type):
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
            remedy = f"Set {TOKEN}, or {USER} and {PASSWORD}, to credentials that it accepts."
            return Unavailable(message, remedy, status)
        if status == 406:
            return Unavailable(message, _OTHER_FORMAT)
        if _media_type(response) != "text/html":
            start = next(response.iter_bytes(65536), b"").decode("utf-8", "replace")
            message += f": {said}" if (said := self._quoted(start)) else ""
        if status in _MAY_PASS:
            pause = response.headers.get("Retry-After", "")
            return _MayPass(message, status, float(pause) if pause.isdecimal() else 0)
        return (Refused if status in _ABOUT_THE_QUERY else Unavailable)(message, status=status)

    def _quoted(self, text: str) -> str:
        return " ".join(self._address.scrubbed(text).split())[:_MOST_QUOTED]


def _body(way: Way, form: Parameters) -> tuple[str | None, dict[str, str]]:
    """With its headers. The form starts with the query."""
    if way == Way.GET:
        return None, {}
    if way == Way.QUERY_AS_BODY:
        return form[0][1], {"Content-Type": "application/sparql-query"}
    return urlencode(form), {"Content-Type": "application/x-www-form-urlencoded"}


def _media_type(response: httpx.Response) -> str:
    return str(response.headers.get("Content-Type", "")).partition(";")[0].strip().lower()


def _time_left(deadline: float) -> float:
    if (left := deadline - time.monotonic()) <= 0:
        raise TimeoutError
    return left
