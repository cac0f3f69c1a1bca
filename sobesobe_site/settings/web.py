from ipaddress import IPv4Network, IPv6Network, ip_network
from urllib.parse import urlsplit

from csp.constants import NONE, SELF, UNSAFE_INLINE

from sobesobe_site.settings.environment import PACKAGE_DIR, comma_list, read, switch


def _site_url(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in {"http", "https"} or not parts.hostname or parts.port == 0 or parts.path.strip("/"):
        raise ValueError("give the site's address, such as https://cards.example.org")
    return f"{parts.scheme}://{parts.netloc}"


def _networks(text: str) -> list[IPv4Network | IPv6Network]:
    return [ip_network(item, strict=False) for item in comma_list(text)]


def _server(text: str) -> str:
    if text.lower() not in {"daphne", "uvicorn"}:
        raise ValueError("give daphne or uvicorn")
    return text.lower()


SERVER = read("SOBESOBE_SERVER", _server, "daphne")
METRICS_TOKEN = read("SOBESOBE_METRICS_TOKEN", str, "")
GRPC_CERTIFICATE = read("SOBESOBE_GRPC_CERTIFICATE", str, "")
GRPC_KEY = read("SOBESOBE_GRPC_KEY", str, "")

DEBUG = read("SOBESOBE_DEBUG", switch, False)

# Without a public address the site answers to any name, so that friends on the same network can reach it.
SITE_URL = read("SOBESOBE_URL", _site_url, "")
ALLOWED_HOSTS = [str(urlsplit(SITE_URL).hostname), "localhost", "127.0.0.1", "[::1]"] if SITE_URL else ["*"]
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
TRUSTED_PROXIES = read("SOBESOBE_TRUSTED_PROXIES", _networks, _networks(""))

_https = SITE_URL.startswith("https:")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc or None
SECURE_REDIRECT_EXEMPT = [r"^health$", r"^metrics$"]

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "style-src": [SELF, UNSAFE_INLINE],  # a card's place in the fan is a style attribute
        "img-src": [SELF, "data:", "https:"],  # avatars live elsewhere
        "object-src": [NONE],
        "base-uri": [NONE],
        "frame-ancestors": [NONE],
    }
}

# A wheel carries the templates inside this package; a checkout has them at its top.
_templates = PACKAGE_DIR / "templates" if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_templates],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

# Served from where they are installed, so there is nothing to collect.
STATIC_URL = "/static/"
SERVESTATIC_USE_FINDERS = True
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "sobesobe_site.server.static_files.HashedStorage"},
}

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("pt", "Português"), ("fr", "Français")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = "UTC"
