from django.urls import include, path

from games.pages import home, people, tables

_at_a_table = [
    path("move", tables.move, name="table_move"),
    path("join", tables.join, name="table_join"),
    path("leave", tables.leave, name="table_leave"),
    path("ready", tables.ready, name="table_ready"),
    path("start", tables.start, name="table_start"),
    path("bots", tables.add_bot, name="table_add_bot"),
    path("companions", tables.add_companion, name="table_add_companion"),
    path("remove", tables.remove, name="table_remove"),
    path("settings", tables.settings, name="table_settings"),
    path("claim", people.claim, name="table_claim"),
    path("rematch", tables.rematch, name="table_rematch"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("play", home.play_now, name="play_now"),
    path("quick", people.play_with_people, name="play_with_people"),
    path("join", home.find_table, name="find_table"),
    path("new/<slug:name>", home.new_table, name="new_table"),
    path("rules/<slug:name>", home.rules, name="rules"),
    path("t/<str:code>", tables.table_page, name="table"),
    path("t/<str:code>/", include(_at_a_table)),
]
