from django.db import migrations, models

KINDS = ["start", "play", "timeout", "abandon", "end", "away", "stand-in", "back", "sit", "undo", "pace", "resume"]


class Migration(migrations.Migration):
    dependencies = [
        ("games", "0003_stakes"),
    ]

    operations = [
        migrations.AlterField(
            model_name="move",
            name="kind",
            field=models.CharField(choices=[(kind, kind) for kind in KINDS], max_length=10),
        ),
    ]
