"""How the site is reached, and what it must reach."""

import base64
import secrets
import ssl
from email.utils import parseaddr

import httpx
from django.conf import settings
from django.core.mail import get_connection

from sobesobe_site.doctor.faults import Fault

_PROXY_CURE = "Have the proxy send X-Forwarded-Proto, and put its address in SOBESOBE_TRUSTED_PROXIES."


def address() -> str:
    """Go in by the public address, as a browser would."""
    url: str = settings.SITE_URL
    if not url:
        if settings.TRUSTED_PROXIES:
            raise Fault("There is a proxy, but no public address.", "Set SOBESOBE_URL.")
        return "none, so links follow the address that a page was opened at"
    if url.startswith("https:") and not settings.TRUSTED_PROXIES:
        raise Fault("The address is https, but no proxy is trusted to say so of a request.", _PROXY_CURE)
    handshake = {
        "Connection": "Upgrade",
        "Upgrade": "websocket",
        "Sec-WebSocket-Version": "13",
        "Sec-WebSocket-Key": base64.b64encode(secrets.token_bytes(16)).decode(),
    }
    try:
        with _client() as client:
            _check_page(client.get(f"{url}/accounts/login/"))
            with client.stream("GET", f"{url}/ws/tables/doctor", headers=handshake) as answer:
                upgraded = answer.status_code == httpx.codes.SWITCHING_PROTOCOLS
    except httpx.HTTPError as failure:
        cure = "Start the server and its proxy, see to the certificate, or correct SOBESOBE_URL."
        raise Fault(f"{url} does not answer: {failure}", cure) from None
    if not upgraded:
        cure = "Have the proxy pass on the Upgrade and Connection headers, as docs/nginx.conf does."
        raise Fault(f"WebSockets do not get through to {url}.", cure)
    return f"{url} serves pages and WebSockets"


def _check_page(page: httpx.Response) -> None:
    if page.headers.get("Location") == str(page.url):
        raise Fault(f"{settings.SITE_URL} redirects to itself for ever.", _PROXY_CURE)
    if page.status_code == httpx.codes.BAD_REQUEST and "SOBESOBE_TRUSTED_PROXIES" in page.text:
        raise Fault(page.text, "Add that address, and start the server again.")
    if page.is_server_error:
        cure = "Start the server, have the proxy send to its port, or read the server's log."
        raise Fault(f"{settings.SITE_URL} answers {page.status_code}.", cure)
    if not page.is_success or settings.CSRF_COOKIE_NAME not in page.headers.get("Set-Cookie", ""):
        cure = "Have the proxy pass requests to the server with their Host header, or correct SOBESOBE_URL."
        raise Fault(f"{settings.SITE_URL} answers {page.status_code}, and not with this site's page.", cure)


def mail() -> str:
    if "smtp" not in settings.EMAIL_BACKEND:
        return "none, so mail is written to the log"
    try:
        with get_connection():
            pass
    except OSError as failure:
        trouble = f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT} takes no mail: {failure}"
        raise Fault(trouble, "Correct the host, port, scheme or password in SOBESOBE_EMAIL_URL.") from None
    sender = parseaddr(settings.DEFAULT_FROM_EMAIL)[1]
    if "@" not in sender or sender.endswith("@localhost"):
        raise Fault(f"Mail from {sender} will be refused.", "Set SOBESOBE_EMAIL_FROM to an address of yours.")
    return f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT} lets us in; nothing was sent"


def openid() -> str:
    providers = settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"]
    if not providers:
        return "none"
    issuer: str = providers[0]["settings"]["server_url"]
    document = issuer if "/.well-known/" in issuer else f"{issuer}/.well-known/openid-configuration"
    try:
        with _client(trust_env=True) as client:
            client.get(document, follow_redirects=True).raise_for_status().json()["token_endpoint"]
    except (httpx.HTTPError, ValueError, LookupError, TypeError) as failure:
        raise Fault(f"{issuer} is no provider that answers: {failure}", "Correct SOBESOBE_OIDC_ISSUER.") from None
    return issuer


def grpc() -> str:
    if not settings.GRPC_CERTIFICATE and not settings.GRPC_KEY:
        return "without TLS"
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(settings.GRPC_CERTIFICATE, settings.GRPC_KEY, "")
    except OSError as failure:
        cure = "Have SOBESOBE_GRPC_CERTIFICATE and SOBESOBE_GRPC_KEY name PEM files that this account can read."
        raise Fault(f"The certificate cannot be loaded: {failure.strerror}.", cure) from None
    return "with TLS"


def _client(*, trust_env: bool = False) -> httpx.Client:
    return httpx.Client(verify=ssl.create_default_context(), trust_env=trust_env, timeout=10)
