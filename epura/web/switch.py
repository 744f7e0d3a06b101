"""The switch that opens the student's page. That runs as a process of its own, so no job here slows it down."""

import socket
import subprocess
import sys
import threading
from contextlib import ExitStack
from ipaddress import IPv4Address
from pathlib import Path

from epura.course.hosting.site import Site, cannot_listen
from epura.errors import EpuraError
from epura.messages import msg
from epura.parallel.tether import tethered

LOOPBACK, USUAL_PORT = "127.0.0.1", 8040
_START = "import sys; sys.path[:] = sys.argv[8:]; del sys.argv[8:]; from epura.cli import main; main()"


def own_addresses() -> list[str]:
    """This computer's on local networks, and last the one that only it can reach. A public one needs HTTPS."""
    import ifaddr

    found = {IPv4Address(ip.ip): None for card in ifaddr.get_adapters() for ip in card.ips if isinstance(ip.ip, str)}
    return [*(str(ip) for ip in found if not (ip.is_global or ip.is_loopback or ip.is_link_local)), LOOPBACK]


class Switch:
    def __init__(self) -> None:
        self._running, self._turn = ExitStack(), threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._address = ""
        self._site: Site | None = None

    @property
    def address(self) -> str:
        """Empty while it is off."""
        return self._address if self._process and self._process.poll() is None else ""

    def site(self, folder: Path) -> Site:
        """For looking at what arrives, whoever hosts the page."""
        with self._turn:
            self._site = self._site or Site(folder, pause=0)
            return self._site

    def turn_on(self, folder: Path, host: str, port: int) -> None:
        with self._turn:
            self.turn_off()
            # What is wrong with the course or the port is told here, and not in the window of another process.
            self.site(folder)
            try:
                socket.create_server((host, port)).close()
            except (OSError, OverflowError) as error:
                raise cannot_listen(host, port, error) from error
            arguments = ["-C", str(folder), "host", "--listen", host, "--port", str(port)]
            command = [sys.executable, "-c", _START, *arguments, *sys.path]
            self._process = self._running.enter_context(
                tethered(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
            )
            assert self._process.stdout
            self._address = self._running.enter_context(self._process.stdout).readline().decode().strip().rstrip("/")
            if not self._address:
                raise EpuraError(msg("The student's page did not start. The window that runs Epura says why."))

    def turn_off(self) -> None:
        with self._turn:
            self._running.close()
            site, was_on, self._site, self._process = self._site, self._process, None, None
            if site:
                try:
                    if was_on:
                        site.store.back_up()
                finally:
                    site.close()
