from django.urls import path

from social import views
from social.api import FriendViewSet

urlpatterns = [
    path("friends/", views.friends_page, name="friends"),
    path("players/<str:username>/befriend/", views.befriend, name="befriend"),
    path("players/<str:username>/unfriend/", views.part, name="unfriend"),
    path("players/<str:username>/invite/", views.invite, name="invite"),
    path("invitations/<int:number>/accept/", views.accept, name="accept_invitation"),
    path("invitations/<int:number>/decline/", views.decline, name="decline_invitation"),
    path("notices/", views.wishes, name="wishes"),
    path("notices/poll", views.poll, name="notices_poll"),
    path("notices/stop/<str:token>/", views.stop_mail, name="stop_mail"),
    path("api/friends", FriendViewSet.as_view({"get": "circle"})),
    path("api/friends/<str:username>", FriendViewSet.as_view({"post": "befriend", "delete": "part"})),
    path("api/friends/<str:username>/invite", FriendViewSet.as_view({"post": "invite"})),
]
