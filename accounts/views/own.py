"""What members do with their own account."""

from collections.abc import Callable
from functools import wraps

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts import bot_accounts, personal_tokens, verification
from accounts.forms import EmailForm, ProfileForm, ProofForm, TokenForm
from accounts.models import User
from accounts.ownership import delete_account, export_data
from accounts.services import change_email, update_profile
from accounts.views.players import way_back


def _for_members(view: Callable[[HttpRequest, User], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    @never_cache
    @wraps(view)
    def page(request: HttpRequest) -> HttpResponse:
        if not isinstance(request.user, User) or request.user.is_guest:
            return redirect_to_login(request.get_full_path())
        return view(request, request.user)

    return page


@require_http_methods(["GET", "HEAD", "POST"])
@_for_members
def account_settings(request: HttpRequest, user: User) -> HttpResponse:
    shown = {"display_name": user.display_name, "avatar_url": user.avatar_url}
    form = ProfileForm(request.POST if request.method == "POST" else None, initial=shown)
    if form.is_valid():
        update_profile(user, **form.cleaned_data)
        messages.success(request, _("Your profile is saved."))
        return redirect("account_settings")
    context = {
        "form": form,
        "blocks": user.blocks.select_related("blocked").order_by("-created_at"),
        "has_provider": bool(settings.SOCIALACCOUNT_PROVIDERS["openid_connect"]["APPS"]),
    }
    return render(request, "accounts/settings.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@_for_members
def email(request: HttpRequest, user: User) -> HttpResponse:
    form = EmailForm(request.POST if request.method == "POST" else None, request=request, user=user)
    if not form.is_valid():
        return render(request, "accounts/email.html", {"form": form})
    change_email(user, form.cleaned_data["email"])
    messages.success(request, _("Your e-mail address is changed."))
    return redirect("account_settings")


@require_POST
@_for_members
def send_verification(request: HttpRequest, user: User) -> HttpResponse:
    if not user.is_verified:
        verification.send_link(user, site=request.build_absolute_uri("/").rstrip("/"))
        messages.success(request, _("A link is on its way to %(email)s.") % {"email": user.email})
    return redirect(way_back(request, reverse("account_settings")))


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def verify(request: HttpRequest, token: str) -> HttpResponse:
    """It takes a press, because mail scanners open every link. It needs no cookie, as mail is read anywhere."""
    addressee = verification.addressee(token)
    if request.method != "POST":
        return render(request, "accounts/verify.html", {"addressee": addressee})
    verification.verify(addressee)
    messages.success(request, _("Your e-mail address is verified."))
    return redirect("account_settings" if addressee == request.user else "/")


@require_http_methods(["GET", "HEAD", "POST"])
@_for_members
def programs(request: HttpRequest, user: User) -> HttpResponse:
    """A new token is shown in this answer, with no redirect, so that its secret is never stored."""
    form, secret = TokenForm(request.POST if request.method == "POST" else None, user=user), ""
    if form.is_valid():
        _token, secret = personal_tokens.create(user=user, **form.cleaned_data)
        form = TokenForm(user=user)
    context = {
        "form": form,
        "secret": secret,
        "address": request.build_absolute_uri("/").rstrip("/"),
        "tokens": user.personal_tokens.all(),
        "can_declare": bot_accounts.can_declare(user),
    }
    return render(request, "accounts/programs.html", context)


@require_POST
@_for_members
def revoke_token(request: HttpRequest, user: User) -> HttpResponse:
    number = request.POST.get("token", "")
    personal_tokens.revoke(user=user, token_id=int(number) if number.isdecimal() and len(number) < 19 else 0)
    messages.success(request, _("The token is revoked."))
    return redirect("account_programs")


@require_POST
@_for_members
def declare_bot(request: HttpRequest, user: User) -> HttpResponse:
    if "sure" in request.POST:
        bot_accounts.declare(user)
    return redirect("account_programs")


@require_safe
@_for_members
def download(request: HttpRequest, user: User) -> HttpResponse:
    headers = {"Content-Disposition": 'attachment; filename="sobesobe-data.json"'}
    return JsonResponse(export_data(user), headers=headers, json_dumps_params={"indent": 2, "ensure_ascii": False})


@require_http_methods(["GET", "HEAD", "POST"])
@_for_members
def delete(request: HttpRequest, user: User) -> HttpResponse:
    form = ProofForm(request.POST if request.method == "POST" else None, request=request, user=user)
    if not form.is_valid():
        return render(request, "accounts/delete.html", {"form": form})
    delete_account(user)
    auth.logout(request)
    messages.success(request, _("Your account is deleted."))
    return redirect("/")
