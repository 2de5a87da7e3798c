"""Every way in which the manual's commands are not run just as they are written. All others are.

A command that matches no pattern here goes to bash unchanged, so a new one cannot be passed over.
"""

import functools
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from itertools import pairwise

from ruamel.yaml import YAML

from bench.operations.harness import free_port
from bench.peers.__main__ import parser as peers_parser

from .pages import BINARY, ROOT, output

# These run, changed so: a pattern and what replaces it.
REWRITTEN = [
    # The debug build stands in for a release build, which takes minutes.
    (r"^cargo run --release -- ", "sortie "),
    (r"^cargo run --example (\w+)", rf"{ROOT}/target/debug/examples/\1"),
    # It is slow, so each search is also given a limit on its iterations.
    (r"^(sortie (?:solve|bench)) (?!.*--iterations)", r"\1 --iterations 20 "),
    # An HTTP error is a failure.
    (r"\bcurl ", "curl --fail-with-body "),
    # The client's own default is port 8080, which may be in use.
    (r"examples/client.py ", "examples/client.py --server http://127.0.0.1:8080 "),
]

# Public instances are not ours to ship. Small files of the same formats take their names.
PUBLIC_FILES = {
    "tai50b.dat": "fuzz/seeds/qaplib/three.dat",
    "tai60a.dat": "fuzz/seeds/qaplib/three.dat",
    "berlin52.tsp": "examples/tour.tsp",
    "p1.2.b.txt": "fuzz/seeds/chao/rewards.txt",
}


def serve(words):
    """Starts in an empty folder and on a free port of loopback, and ends cleanly when it is asked to."""
    address = f"127.0.0.1:{free_port()}"
    key = output(BINARY, "key", "manual").split("SORTIE_API_KEYS=")[1].strip()
    postgres = os.environ["SORTIE_TEST_POSTGRES"] + "/postgres"
    given = [postgres if word.startswith("postgres:") else word.replace("$KEYS", key) for word in words[1:]]
    if "--bind" in given:
        given[given.index("--bind") + 1] = address
    with tempfile.TemporaryDirectory() as folder:
        options = {"cwd": folder, "env": {"SORTIE_BIND": address}, "stderr": subprocess.PIPE, "text": True}
        with subprocess.Popen([BINARY, *given], **options) as server:
            log = []
            for line in server.stderr:
                log.append(line)
                if f"listening on http://{address}" in line:
                    server.terminate()
    assert server.returncode == 0 and address in "".join(log), log


@functools.cache
def package():
    packages = json.loads(output("cargo", "metadata", "--no-deps", "--format-version=1", cwd=ROOT))["packages"]
    return next(each for each in packages if each["name"] == "sortie")


def cargo(words):
    """Cargo takes the flags, and the targets and features that they name exist."""
    words = words[words.index("cargo") :]
    output(*words, "--help")
    known = {(f"--{each['kind'][0]}", each["name"]) for each in package()["targets"]}
    known |= {("--features", name) for name in package()["features"]}
    for flag, name in pairwise(words):
        assert flag not in ("--test", "--bench", "--example", "--features") or (flag, name) in known, name


def compose(words):
    """The services that it starts are there, and are built from the Dockerfile."""
    services = YAML(typ="safe").load(ROOT / "docker-compose.yml")["services"]
    named = [word for word in words[words.index("up") + 1 :] if re.fullmatch(r"\w+", word)]
    for name in named or [name for name, service in services.items() if "profiles" not in service]:
        assert (ROOT / services[name]["build"] / "Dockerfile").is_file()


def peers(words):
    """Its arguments are understood."""
    peers_parser().parse_args(words[3:])


def operations(words):
    """The script exists, and knows each flag and measure that it is given."""
    name, *given = words[words[0] == "python3" :]
    script = ROOT / "bench/operations" / name.rsplit("/")[-1]
    if script.name == "postgres.py":
        return cargo(given)
    usage = output(sys.executable, script, "--help")
    assert all(word in usage or word.isdigit() for word in given), usage


def files(words):
    """The files of this repository that it names exist."""
    for word in words:
        assert "/" not in word or word.startswith("target/") or (ROOT / word).exists(), word


# These do not go to bash: a pattern, the reason, and the check that is made instead.
CHECKED = [
    (r"sortie serve\b", "it does not end by itself", serve),
    (r"(\w+=\S+ )*cargo (?!run )", "it builds or tests everything", cargo),
    (r"docker compose ", "it needs a container runtime", compose),
    (r"python3 -m bench.peers run (?!.*--solvers sortie --)", "it takes hours, and needs the peers", peers),
    (
        r"(python3 )?(bench/operations/)?(conformance|kills|load|postgres|release_database)\.py",
        "it takes minutes",
        operations,
    ),
    (r"python3 -m venv |pip install ", "it installs packages", files),
    (r"\.ci/run|fuzz/run", "it takes minutes", files),
]


def rewritten(command):
    for pattern, replacement in REWRITTEN:
        command = re.sub(pattern, replacement, command)
    return command


def stand_in(command):
    """The reason and the check, for a command that cannot go to bash."""
    for pattern, reason, check in CHECKED:
        if re.match(pattern, command):
            return reason, functools.partial(check, shlex.split(command))
    return None
