"""Runs the manual's commands, page by page, in a copy of the repository and beside a server."""

import os
import re
import shlex
import shutil
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor

from bench.operations.harness import Client, scratch, serving

from .pages import BINARY, PAGES, ROOT, output
from .stand_ins import CHECKED, PUBLIC_FILES, REWRITTEN, rewritten, stand_in


def furnish(folder):
    for name in ("examples", "bench"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "openapi.yaml", folder)
    for name, file in PUBLIC_FILES.items():
        shutil.copy(ROOT / file, folder / name)
    (folder / "best.csv").write_text("file,best\n" + "".join(f"{name},10\n" for name in PUBLIC_FILES))
    (folder / "target/release").mkdir(parents=True)
    (folder / "target/release/sortie").symlink_to(BINARY)


def run(scripts):
    """Each block starts in the repository's root. Variables last for the whole page."""
    with scratch() as folder, serving(BINARY, folder / "sortie.db", "--max-job-seconds=5") as node:
        furnish(folder)
        lines = ["set -euo pipefail"]
        for script in scripts:
            lines.append(f"cd {shlex.quote(str(folder))}")
            for command in map(rewritten, script):
                if instead := stand_in(command):
                    print(f"checked apart, as {instead[0]}: {command}", file=sys.stderr)
                    instead[1]()
                else:
                    lines.append(f"echo {shlex.quote('$ ' + command)} >&2")
                    lines.append(re.sub(r"(127.0.0.1|localhost):8080", rf"\1:{node.port}", command))
        path = f"{folder}/target/release:{os.environ['PATH']}"
        output("bash", "-c", "\n".join(lines), env={"PATH": path, "HOME": str(folder), "LANG": "C.UTF-8"})
        assert not Client(node.port).call("/v1/jobs?status=failed")["items"]


class Commands(unittest.TestCase):
    def test_every_block_of_every_page(self):
        with ThreadPoolExecutor(2) as pool:
            runs = [(page, pool.submit(run, page.scripts())) for page in PAGES if page.scripts()]
            for page, ended in runs:
                with self.subTest(str(page)):
                    ended.result()

    def test_the_examples_in_the_help(self):
        examples = re.findall(r"^  (sortie .*)", output(BINARY, "--help"), re.MULTILINE)
        self.assertTrue(examples)
        run([examples])

    def test_every_command_within_a_sentence(self):
        """These are synopses, with words such as FILE in them."""
        for span in sorted({span for page in PAGES for span in page.spans()}):
            with self.subTest(span):
                if synopsis := re.match(r"sortie (\w+)", span):
                    usage = output(BINARY, synopsis[1], "--help")
                    for flag in re.findall(r"--[\w-]+", span):
                        self.assertRegex(usage, rf"{flag}\s")
                elif instead := stand_in(span):
                    instead[1]()

    def test_no_block_escapes_by_its_language(self):
        for page in PAGES:
            languages = {token.info for token in page.tokens if token.type in ("fence", "code_block")}
            self.assertLessEqual(languages, {"sh", "console", "json", "csv", "text"}, str(page))

    def test_every_stand_in_is_needed(self):
        commands = [command for page in PAGES for script in [*page.scripts(), page.spans()] for command in script]
        for pattern, *_ in REWRITTEN + CHECKED:
            self.assertTrue(any(re.search(pattern, command) for command in commands), pattern)
