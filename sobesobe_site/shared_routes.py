"""The routes that two contracts both claim. No game imports another, so they are told apart here."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
