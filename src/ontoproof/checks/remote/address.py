"""A server's address and credentials, and keeping the credentials out of what is shown."""

import os
import re
from base64 import b64encode
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, quote, quote_plus, unquote, urlsplit

from ontoproof.base.errors import OntoproofError

USER = "ONTOPROOF_ENDPOINT_USER"
PASSWORD = "ONTOPROOF_ENDPOINT_PASSWORD"
TOKEN = "ONTOPROOF_ENDPOINT_TOKEN"
DEFAULT_GRAPH = "default-graph-uri"
NAMED_GRAPH = "named-graph-uri"

_DEFAULT_PORTS = {"http": 80, "https": 443}
_PUBLIC_PARAMETERS = (DEFAULT_GRAPH, NAMED_GRAPH)
# Blanking out values such as `1` or `true` would only garble a message.
_SHORTEST_KEY = 6


@dataclass(frozen=True)
class Address:
    # Without the user, the password and the parameters, any of which may be secret.
    shown: str
    url: str = field(repr=False)
    authorization: str | None = field(repr=False)
    secrets: tuple[str, ...] = field(repr=False)
    # The protocol's own parameters, which belong in the body of a POST and so are not in `url`.
    parameters: tuple[tuple[str, str], ...] = ()

    @property
    def graphs(self) -> list[str]:
        return list(dict.fromkeys(value for name, value in self.parameters if name == DEFAULT_GRAPH and value))

    def scrubbed(self, text: str) -> str:
        """Somebody else's words, which may repeat what we sent."""
        for secret in self.secrets:
            text = text.replace(secret, "***")
        return text


def read_address(url: str) -> Address:
    """Credentials in the environment come before those in the URL. Raises OntoproofError, which never quotes either."""
    if origin(url) is None or re.search(r"[\x00-\x20\x7f]", url):
        raise OntoproofError("--endpoint needs an http or https URL, such as http://localhost:7878/query")
    parts = urlsplit(url)
    # A password with a bare / ? or # ends the host early, and the rest of it would be shown as the path.
    if "@" in parts.path + parts.fragment or ("@" in parts.query and not parts.path):
        raise OntoproofError(f"the URL of --endpoint has an @ after its host; write it as %40, or use {PASSWORD}")
    in_url = unquote(parts.username or ""), unquote(parts.password or "")
    user, password = os.environ.get(USER) or in_url[0], os.environ.get(PASSWORD) or in_url[1]
    token = os.environ.get(TOKEN, "").strip()
    if token and (os.environ.get(USER) or os.environ.get(PASSWORD)):
        raise OntoproofError(f"set either {TOKEN}, or {USER} and {PASSWORD}, but not both")
    if token and not re.fullmatch(r"[!-~]+", token):
        raise OntoproofError(f"{TOKEN} holds a space or a character outside ASCII, which no HTTP header can carry")
    if os.environ.get(PASSWORD) and not user:
        raise OntoproofError(f"{PASSWORD} is set, but {USER} is not")
    basic = b64encode(os.fsencode(f"{user}:{password}")).decode() if user or password else ""
    keys = [
        value or name
        for name, value in parse_qsl(parts.query, keep_blank_values=True)
        if name not in _PUBLIC_PARAMETERS and len(value or name) >= _SHORTEST_KEY
    ]
    secrets = {
        form
        for secret in (token, basic, user, password, *in_url, *keys)
        for form in (secret, quote(os.fsencode(secret), safe=""), quote_plus(os.fsencode(secret)))
        if form
    }
    pieces = parts.query.split("&")
    ours = [each for each in pieces if unquote(each.partition("=")[0]) in _PUBLIC_PARAMETERS]
    if ours and ours[-1] == pieces[-1] and "#" in url:
        raise OntoproofError("the URL of --endpoint has a # in the name of a graph; write it as %23")
    if any(re.search(r'[\x00-\x20<>"{}|^`\\]', name) for _, name in parse_qsl("&".join(ours))):
        raise OntoproofError("the URL of --endpoint names a graph by something that is no IRI; write a + as %2B")
    # An address that is copied from a browser holds the last thing that was sent.
    others = "&".join(each for each in pieces if each not in ours and each.partition("=")[0] not in ("query", "update"))
    public = parts._replace(netloc=parts.netloc.rpartition("@")[2], query=others, fragment="")
    return Address(
        public._replace(query="").geturl(),
        public.geturl(),
        f"Bearer {token}" if token else f"Basic {basic}" if basic else None,
        tuple(sorted(secrets, key=len, reverse=True)),
        tuple(parse_qsl("&".join(ours))),
    )


def origin(url: str) -> tuple[str, str, int] | None:
    """The scheme, host and port; None for anything but a well-formed http or https URL."""
    try:
        parts = urlsplit(url)
        port = parts.port or _DEFAULT_PORTS.get(parts.scheme)
    except ValueError:
        return None
    return (parts.scheme, parts.hostname, port) if parts.scheme in _DEFAULT_PORTS and parts.hostname and port else None
