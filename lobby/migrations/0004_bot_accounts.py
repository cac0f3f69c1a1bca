from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("lobby", "0003_stakes")]

    operations = [
        migrations.AddField(
            model_name="table",
            name="bot_accounts",
            field=models.BooleanField(default=False, help_text="Bots' accounts may join, though it is public."),
        ),
    ]
