#!/usr/bin/env python3
"""Runs a command beside a throwaway PostgreSQL server on loopback, named in SORTIE_TEST_POSTGRES.

For example: postgres.py cargo test --test service
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from harness import free_port, scratch


class Postgres:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.port = free_port()
        self.address = f"postgres://sortie@127.0.0.1:{self.port}"
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(folder, self.user)

    def create(self) -> None:
        self.run("initdb", "--username=sortie", "--auth=trust", "--encoding=UTF8", "--no-sync")
        settings = f"port = {self.port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n"
        (self.folder / "data/postgresql.auto.conf").write_text(settings + "max_connections = 500\n")

    def start(self) -> None:
        self.run("pg_ctl", "start", "--log=log")

    def crash(self) -> None:
        self.run("pg_ctl", "stop", "--mode=immediate")

    def run(self, program: str, *arguments: str) -> None:
        # Debian keeps the server's programs off the PATH.
        path = max(Path("/usr/lib/postgresql").glob(f"*/bin/{program}"), default=Path(program))
        command = [str(path), "--pgdata=data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, stdout=subprocess.DEVNULL, check=True)


@contextmanager
def postgres() -> Iterator[Postgres]:
    with scratch() as folder:
        server = Postgres(folder)
        server.create()
        server.start()
        try:
            yield server
        finally:
            server.crash()


def main() -> int:
    with postgres() as server:
        return subprocess.call(sys.argv[1:], env=os.environ | {"SORTIE_TEST_POSTGRES": server.address})


if __name__ == "__main__":
    sys.exit(main())
