import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_preferences"),
    ]

    operations = [
        migrations.AddField(
            model_name="rating",
            name="played_at",
            field=models.DateTimeField(default=django.utils.timezone.now, help_text="The last rated game."),
        ),
        migrations.AddField(
            model_name="record",
            name="counted",
            field=models.BooleanField(
                default=True, help_text="Whether statistics count it: not a chosen deal, nor an undo."
            ),
        ),
        migrations.AddField(
            model_name="record",
            name="left",
            field=models.BooleanField(default=False, help_text="Left the game, or was stood in for at its end."),
        ),
        migrations.AddField(
            model_name="record",
            name="side",
            field=models.PositiveSmallIntegerField(default=0, help_text="Partners have the same."),
        ),
        migrations.AddField(
            model_name="user",
            name="verified_email",
            field=models.EmailField(
                blank=True, editable=False, help_text="The last address that they proved.", max_length=254
            ),
        ),
        migrations.AddField(
            model_name="user",
            name="gets_notices",
            field=models.BooleanField(
                default=False,
                editable=False,
                help_text="Their pages listen for invitations and turns, as few others need to.",
            ),
        ),
        migrations.CreateModel(
            name="Rivalry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("game", models.CharField(max_length=20)),
                ("points", models.FloatField(help_text="Won from them, less lost to them.")),
                ("forfeit_paid_at", models.DateTimeField(blank=True, null=True)),
                (
                    "opponent",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rivalries",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "rivalries",
                "constraints": [
                    models.UniqueConstraint(fields=("user", "game", "opponent"), name="one_rivalry_a_pair")
                ],
            },
        ),
        migrations.CreateModel(
            name="Walkout",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("game_id", models.UUIDField()),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="walkouts",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("user", "game_id"), name="one_walkout_a_user_and_game")
                ],
            },
        ),
    ]
