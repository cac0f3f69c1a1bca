from django.urls import path

from games.coach import views

urlpatterns = [
    path("t/<str:code>/hint", views.hint, name="hint"),
    path("t/<str:code>/replay", views.replay, name="replay"),
    path("t/<str:code>/replay.json", views.download, name="replay_download"),
    path("t/<str:code>/review", views.review, name="review"),
]
