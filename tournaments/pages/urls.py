from django.urls import include, path

from tournaments.pages import buttons, daily, finding, live, making, results

_in_a_tournament = [
    path("live/<slug:view>", live.poll, name="tournament_poll"),
    path("next", live.onward, name="tournament_next"),
    path("screen", live.screen, name="tournament_screen"),
    path("join", buttons.join, name="tournament_join"),
    path("leave", buttons.leave, name="tournament_leave"),
    path("start", buttons.start, name="tournament_start"),
    path("pause", buttons.pause, name="tournament_pause"),
    path("resume", buttons.resume, name="tournament_resume"),
    path("skip", buttons.skip_break, name="tournament_skip"),
    path("end", buttons.end, name="tournament_end"),
    path("players", buttons.players, name="tournament_players"),
    path("remove", buttons.remove, name="tournament_remove"),
    path("partner", buttons.partner, name="tournament_partner"),
    path("results", results.results, name="tournament_results"),
    path("results.csv", results.spreadsheet, name="tournament_csv"),
    path("rounds/<int:number>", results.round_, name="tournament_round"),
    path("rounds/<int:number>/deals/<int:deal>", results.deal, name="tournament_deal"),
]

urlpatterns = [
    path("join", finding.by_code, name="find_table"),
    path("t/<str:code>/onward", finding.from_table, name="table_onward"),
    path("tournaments/", making.index, name="tournaments"),
    path("tournaments/new/<slug:name>", making.new, name="new_tournament"),
    path("tournaments/<str:code>", live.page, name="tournament"),
    path("tournaments/<str:code>/", include(_in_a_tournament)),
    path("daily/", daily.index, name="dailies"),
    path("daily/<slug:name>", daily.page, name="daily"),
    path("daily/<slug:name>/play", daily.play, name="daily_play"),
    path("daily/<slug:name>/<str:on>", daily.page, name="daily_on"),
]
