"""Listens, until it is interrupted."""

import errno
import logging
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import closing, suppress
from ipaddress import ip_address
from pathlib import Path

from waitress.server import create_server

from tutor.errors import Fault, ProblemError
from tutor.web.app import create_app
from tutor.web.library import Library
from tutor.web.limits import HEADER_BYTES, REQUEST_BYTES, Limits
from tutor.web.pool import Busy, Pool

_SPARE_THREADS = 8
"""Beyond those that can be waiting for a worker, so that a full queue is still answered."""
_CONNECTIONS = 400


def serve(host: str, port: int, folder: Path | None, limits: Limits, open_browser: bool) -> None:
    with closing(_listener(host, port)) as listener, closing(Pool(limits, "tutor.web.jobs:warm_up")) as pool:
        bound, port = listener.getsockname()[:2]
        address = ip_address(bound)
        library = Library(pool, folder)
        server = create_server(
            create_app(pool, library, local_names_only=address.is_loopback and folder is not None),
            sockets=[listener],
            threads=limits.queue + _SPARE_THREADS,
            connection_limit=_CONNECTIONS,
            channel_timeout=30,
            max_request_header_size=HEADER_BYTES,
            # The app refuses at half of this, and in words that its pages can show.
            max_request_body_size=2 * REQUEST_BYTES,
            ident="tutor",
        )
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        name = "localhost" if address.is_unspecified else f"[{bound}]" if address.version == 6 else bound
        url = f"http://{name}:{port}/"
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        print(f"The tutor is at {url} (press Ctrl-C to stop).", flush=True)
        if not address.is_loopback:
            print("Anyone who can reach this computer can use it, and read its problems.", file=sys.stderr)
        threading.Thread(target=_prepare, args=(library,), daemon=True).start()
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        server.run()


def _prepare(library: Library) -> None:
    with suppress(Busy):
        library.gallery()


def _listener(host: str, port: int) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        return socket.create_server(address, family=family)
    except (OSError, UnicodeError) as error:
        code = getattr(error, "errno", None)
        if code in (errno.EADDRINUSE, errno.EACCES):
            cause = f"Port {port} is {'in use' if code == errno.EADDRINUSE else 'not allowed'}."
            raise ProblemError(Fault(cause, "Name another with --port, or 0 for any that is free.")) from None
        fix = "Give --host an address of this computer, or 0.0.0.0 for all of them."
        raise ProblemError(Fault(f'The app cannot listen on "{host}".', fix)) from None
