"""The whole site as one ASGI application."""

import os
from typing import Any

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sobesobe_site.settings")
django.setup(set_prefix=False)

from sobesobe_site.routing import routed  # noqa: E402  (it needs the apps loaded)
from sobesobe_site.server.gate import Gate  # noqa: E402
from sobesobe_site.server.handler import SiteHandler  # noqa: E402

application: Any = Gate(routed(SiteHandler()))
