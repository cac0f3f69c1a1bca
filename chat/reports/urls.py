from django.urls import path

from chat.reports import views

urlpatterns = [
    path("players/<str:username>/report/", views.report_player, name="report_player"),
    path("t/<str:code>/messages/<int:message_id>/report", views.report_message, name="report_message"),
]
