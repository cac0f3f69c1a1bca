"""Copy onto stored tables what their games were started with, and keep chosen deals out of the statistics."""

from typing import Any

from django.db import migrations


def mark_tables(apps: Any, _editor: Any) -> None:
    tables = apps.get_model("lobby", "Table").objects
    tables.filter(played__rated=True).update(rated=True)
    tables.filter(played__seed__isnull=False).update(seeded=True)
    seeded = tables.filter(seeded=True).values("uuid")
    apps.get_model("accounts", "Record").objects.filter(game_id__in=seeded).update(counted=False)


class Migration(migrations.Migration):
    dependencies = [("games", "0002_evenings"), ("lobby", "0003_stakes"), ("accounts", "0003_fair_ratings")]

    operations = [migrations.RunPython(mark_tables, migrations.RunPython.noop)]
