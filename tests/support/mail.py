"""A real SMTP server of the test's own."""

from email import message_from_bytes, policy

from aiosmtpd.controller import Controller

from tests.support.stores import free_port


class MailServer:
    def __init__(self):
        self.port, self.letters, self._controller = free_port(), [], None

    def start(self):
        self._controller = Controller(self, hostname="127.0.0.1", port=self.port, server_hostname="localhost")
        self._controller.start()
        return self

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    async def handle_DATA(self, _server, _session, envelope):
        self.letters.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def links(self):
        """Those in the last letter."""
        return [word for word in self.letters[-1].get_content().split() if word.startswith("http")]
