from django.urls import include, path

from chat import views
from chat.api import ChatViewSet

urlpatterns = [
    path("", include("chat.reports.urls")),
    path("t/<str:code>/chat", views.write, name="chat"),
    path("t/<str:code>/chat/<int:message_id>", views.change, name="chat_message"),
    path("api/tables/<str:code>/chat", ChatViewSet.as_view({"get": "read", "post": "create"})),
    path("api/tables/<str:code>/chat/<int:message_id>", ChatViewSet.as_view({"patch": "edit", "delete": "destroy"})),
]
