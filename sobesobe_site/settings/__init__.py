"""Settings, one topic a module. An operator sets them through the environment: see docs/configuration.md."""

from sobesobe_site.settings.accounts import *  # noqa: F403
from sobesobe_site.settings.api import *  # noqa: F403
from sobesobe_site.settings.apps import *  # noqa: F403
from sobesobe_site.settings.club import *  # noqa: F403
from sobesobe_site.settings.play import *  # noqa: F403
from sobesobe_site.settings.storage import *  # noqa: F403
from sobesobe_site.settings.web import *  # noqa: F403
