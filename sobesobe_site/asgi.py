"""The whole site as one ASGI application."""

import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "sobesobe_site.settings")
_django = get_asgi_application()

from sobesobe_site.routing import routed  # noqa: E402  (it needs the apps loaded)
from sobesobe_site.server.gate import Gate  # noqa: E402

application: Any = Gate(routed(_django))
