from contextlib import AbstractAsyncContextManager

from django.apps import AppConfig

from doors.background import service


class SobeSobeConfig(AppConfig):
    name = "games.sobesobe"
    verbose_name = "SobeSobe"

    def ready(self) -> None:
        service(_grpc)


def _grpc() -> AbstractAsyncContextManager[None]:
    # Imported here, so that commands which serve nothing do not load gRPC.
    from games.sobesobe.contract.rpc.server import serving

    return serving()
