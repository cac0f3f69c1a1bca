from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("lobby", "0002_evenings"),
    ]

    operations = [
        migrations.CreateModel(
            name="Queue",
            fields=[
                ("game", models.CharField(max_length=30, primary_key=True, serialize=False)),
            ],
        ),
        migrations.AddField(
            model_name="seat",
            name="provisional",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="seat",
            name="rating",
            field=models.IntegerField(blank=True, help_text="A member's points, as this table shows them.", null=True),
        ),
        migrations.AddField(
            model_name="seat",
            name="rating_change",
            field=models.IntegerField(blank=True, help_text="What this table's game did to them.", null=True),
        ),
        migrations.AddField(
            model_name="table",
            name="rated",
            field=models.BooleanField(default=False, help_text="Settled when the game starts."),
        ),
        migrations.AddField(
            model_name="table",
            name="seeded",
            field=models.BooleanField(default=False, help_text="The host chose the deal, and so can know every hand."),
        ),
        migrations.AddField(
            model_name="table",
            name="starts_at",
            field=models.DateTimeField(
                blank=True, help_text="For a quick match, when bots make up the table.", null=True
            ),
        ),
        migrations.AddField(
            model_name="table",
            name="unrated",
            field=models.BooleanField(default=False, help_text="The host wants no rating to change."),
        ),
    ]
