"""What the Moderators group may do. Every `migrate` sets it to exactly this."""

from typing import Any

from django.apps import AppConfig
from django.apps.registry import Apps
from django.contrib.auth.management import create_permissions
from django.db.models import Value
from django.db.models.functions import Concat

from accounts.models import MODERATORS

PERMISSIONS = {
    # `change` is the right to a page's actions: its rows are read-only for everybody.
    "accounts.add_sanction",
    "accounts.change_sanction",
    "chat.change_message",
    "games.change_game",
    "lobby.change_table",
    "reports.change_report",
    "tournaments.change_tournament",
    "accounts.view_rating",
    "accounts.view_record",
    "accounts.view_sanction",
    "accounts.view_user",
    "admin.view_logentry",
    "chat.view_edit",
    "chat.view_message",
    "games.view_botsession",
    "games.view_game",
    "games.view_move",
    "giretra.view_remotebot",
    "lobby.view_seat",
    "lobby.view_table",
    "reports.view_report",
    "tournaments.view_day",
    "tournaments.view_player",
    "tournaments.view_tournament",
}


def set_up_moderators(app_config: AppConfig, **migration: Any) -> None:
    # The apps above are installed before the admin, so its own permissions are the only ones not made yet.
    create_permissions(app_config, **migration)
    apps: Apps = migration.get("apps") or app_config.apps  # type: ignore[assignment]
    try:
        groups, permissions = (apps.get_model("auth", name)._default_manager for name in ("Group", "Permission"))
    except LookupError:  # migrated back to before there were any
        return
    named = permissions.annotate(full_name=Concat("content_type__app_label", Value("."), "codename"))
    groups.get_or_create(name=MODERATORS)[0].permissions.set(named.filter(full_name__in=PERMISSIONS))
