"""The two ends of a guest's move to another device."""

from urllib.parse import urlencode

from django.contrib import auth
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from accounts import devices
from accounts.models import User
from accounts.views.players import way_back
from core.links import link_for_others


@require_safe
@never_cache
def leave(request: HttpRequest) -> HttpResponse:
    if not (isinstance(request.user, User) and request.user.is_guest):
        return redirect("preferences")
    back = way_back(request, "/")
    # In the query, which stays out of the log.
    query = urlencode({"key": devices.key_for(request.user), "next": back})
    link = link_for_others(request, f"{reverse('device_arrive')}?{query}")
    return render(request, "accounts/device_leave.html", {"link": link, "back": back})


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def arrive(request: HttpRequest) -> HttpResponse:
    """Only a press spends the key, or a chat app's preview of the link would."""
    key = request.GET.get("key", "")
    if request.method != "POST":
        return render(request, "accounts/device_arrive.html", {"guest": devices.guest_behind(key)})
    auth.login(request, devices.spend(key))
    return redirect(way_back(request, "/"))
