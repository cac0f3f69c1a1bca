from django.urls import include, path

from games.pages import deals, home, people, polling, preferences, seats, tables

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
    path("sit", seats.sit, name="table_sit"),
    path("swap", seats.swap, name="table_swap"),
    path("shuffle", seats.shuffle, name="table_shuffle"),
    path("fill", seats.fill, name="table_fill"),
    path("host", seats.host, name="table_host"),
    path("absent", seats.absent, name="table_absent"),
    path("back", seats.back, name="table_back"),
    path("undo", seats.undo, name="table_undo"),
    path("name", seats.name, name="table_name"),
    path("live", polling.table, name="table_poll"),
    path("deals/<int:number>", deals.ending, name="table_deal"),
    path("rematch", tables.rematch, name="table_rematch"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("play", home.play_now, name="play_now"),
    path("quick", people.play_with_people, name="play_with_people"),
    path("play/<slug:name>", home.choose_and_play, name="solo"),
    path("live", polling.lists, name="lists_poll"),
    path("preferences", preferences.preferences, name="preferences"),
    path("new/<slug:name>", home.new_table, name="new_table"),
    path("rules/<slug:name>", home.rules, name="rules"),
    path("t/<str:code>", tables.table_page, name="table"),
    path("t/<str:code>/", include(_at_a_table)),
]
