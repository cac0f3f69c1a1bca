from typing import TYPE_CHECKING, Any

from django.contrib import admin, messages
from django.contrib.auth import admin as auth_admin
from django.db.models import Exists, OuterRef, QuerySet, URLField
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html_join
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounts.access import announce_change
from accounts.admin.base import ReadOnlyInline, is_offered_lookup, link_to, moderator, showing_refusals
from accounts.admin.lists import CappedPaginator
from accounts.models import Sanction, User
from accounts.ownership import delete_account
from accounts.sanctions import check_may_sanction
from accounts.services import update_profile

if TYPE_CHECKING:  # generic in the stubs alone
    BaseUserAdmin = auth_admin.UserAdmin[User]
else:
    BaseUserAdmin = auth_admin.UserAdmin

_PUBLIC = ["username", "display_name", "avatar_url", "kind", "date_joined", "last_login", "deleted_at", "links"]


class SanctionInline(ReadOnlyInline):
    model = Sanction
    fk_name = "user"
    fields = ["kind", "reason", "author", "created_at", "ends_at", "lifted_at"]
    show_change_link = True

    def get_queryset(self, request: HttpRequest) -> QuerySet[Sanction]:
        return super().get_queryset(request).select_related("user", "author")


@admin.register(User)
class UserAdmin(BaseUserAdmin):
    """Moderators see what is public. E-mail addresses, passwords and roles are for those who may change a user."""

    list_display = ["username", "display_name", "kind", "banned", "muted", "is_staff", "date_joined", "last_login"]
    list_filter = ["kind", "is_staff", "is_active", "date_joined"]
    readonly_fields = ["kind", "date_joined", "last_login", "deleted_at", "links"]
    ordering = ["-pk"]
    inlines = [SanctionInline]
    actions = ["reset_profile"]
    show_full_result_count = False
    paginator = CappedPaginator
    formfield_overrides = {URLField: {"assume_scheme": "https"}}

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        in_force = Sanction.objects.in_force().filter(user=OuterRef("pk"))
        marks = {f"has_{kind}": Exists(in_force.filter(kind=kind)) for kind in Sanction.Kind.values}
        return super().get_queryset(request).annotate(**marks)

    def get_fieldsets(self, request: HttpRequest, obj: User | None = None) -> Any:
        private = {"fields": ["email", "password", "is_staff", "is_superuser", "groups"]}
        return [(None, {"fields": _PUBLIC}), *([(_("Access"), private)] if self.has_change_permission(request) else [])]

    def get_search_fields(self, request: HttpRequest) -> list[str]:
        return ["username", "display_name", *(["email"] if self.has_change_permission(request) else [])]

    def lookup_allowed(self, lookup: str, value: str, request: HttpRequest | None = None) -> bool:
        return is_offered_lookup(self, lookup)

    @admin.display(description=_("banned"), ordering="has_ban")
    def banned(self, user: Any) -> str:
        return gettext("Banned") if user.has_ban else ""

    @admin.display(description=_("muted"), ordering="has_mute")
    def muted(self, user: Any) -> str:
        return gettext("Muted") if user.has_mute else ""

    @admin.display(description=_("see also"))
    def links(self, user: User) -> str:
        links = [
            link_to("accounts_sanction_add", _("Mute or ban"), user=user.pk),
            link_to("accounts_record_changelist", _("Results"), user=user.pk),
            link_to("chat_message_changelist", _("Messages"), author=user.pk),
            link_to("reports_report_changelist", _("Reports"), player=user.pk, state="all"),
        ]
        return format_html_join(" · ", "{}", ([link] for link in links))

    def has_sanction_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("accounts.add_sanction")

    @admin.action(description=_("Reset display name and picture"), permissions=["sanction"])
    def reset_profile(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users.filter(deleted_at=None).exclude(kind=User.Kind.BOT):
            with showing_refusals(request):
                check_may_sanction(author=moderator(request), user=user)
                self.log_change(request, user, f"Profile reset, from {user.display_name}")
                update_profile(user, display_name=f"Player {user.pk}", avatar_url=None)
                messages.success(request, gettext("The profile of %(player)s is reset.") % {"player": user})

    def user_change_password(self, request: HttpRequest, id: str, form_url: str = "") -> HttpResponse:  # noqa: A002
        response = super().user_change_password(request, id, form_url)
        if request.method == "POST" and (user := self.get_object(request, id)):
            announce_change(user)
        return response

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    # Deleting here is what deleting one's own account is: the row is blanked, and nothing cascades.

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return [str(user) for user in objs], {}, set(), []

    def delete_model(self, request: HttpRequest, obj: User) -> None:
        delete_account(obj)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[User]) -> None:
        for user in queryset.exclude(kind=User.Kind.BOT):
            delete_account(user)

    def has_delete_permission(self, request: HttpRequest, obj: User | None = None) -> bool:
        return super().has_delete_permission(request, obj) and not (obj and obj.is_bot)
