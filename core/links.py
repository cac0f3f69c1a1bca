"""Links that are opened on another device, and so must not lead to this one's `localhost`."""

import socket
from dataclasses import dataclass
from ipaddress import IPv4Address, ip_address
from urllib.parse import urlsplit

import psutil
import segno
from django.conf import settings
from django.http import HttpRequest

from core.listening import listening

_EVERYWHERE = {"0.0.0.0", "::"}


@dataclass(frozen=True, slots=True)
class Link:
    url: str
    #: It opens on the server's own machine and nowhere else.
    is_local: bool = False
    #: It is the machine's address on its network, in place of the one that the page was asked for.
    is_guessed: bool = False

    @property
    def qr(self) -> str:
        return segno.make(self.url).svg_data_uri(border=2, light="#fff")


def link_for_others(request: HttpRequest, path: str) -> Link:
    if settings.SITE_URL:
        return Link(settings.SITE_URL + path)
    url = request.build_absolute_uri(path)
    asked = urlsplit(url)
    if not _is_this_machine(asked.hostname or ""):
        return Link(url)
    if address := network_address():
        return Link(
            asked._replace(netloc=f"{address}:{asked.port}" if asked.port else address).geturl(), is_guessed=True
        )
    return Link(url, is_local=True)


def network_address() -> str | None:
    """Where others on the network reach this server, if it listens for them."""
    if listening.host not in _EVERYWHERE:
        return None
    interfaces = psutil.net_if_addrs().values()
    own = [IPv4Address(each.address) for found in interfaces for each in found if each.family == socket.AF_INET]
    usable = [str(address) for address in own if not (address.is_loopback or address.is_link_local)]
    # Homes use 192.168, and the bridges of containers 172.
    return min(usable, key=lambda each: (not each.startswith("192.168."), each.startswith("172.")), default=None)


def _is_this_machine(host: str) -> bool:
    try:
        return host in _EVERYWHERE or ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")
