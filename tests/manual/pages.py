"""Finds the Markdown pages, and what they hold."""

import re
import shlex
import subprocess
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt

ROOT = Path(__file__).resolve().parents[2]
BINARY = ROOT / "target/debug/sortie"
NOT_OURS = {"target", "node_modules", ".git"}


@dataclass
class Page:
    path: Path
    tokens: list

    def __str__(self):
        return str(self.path.relative_to(ROOT))

    def blocks(self, *languages):
        return [token.content for token in self.tokens if token.type == "fence" and token.info in languages]

    def inline(self, *kinds):
        return [child for token in self.tokens for child in token.children or [] if child.type in kinds]

    def spans(self):
        return [token.content for token in self.inline("code_inline")]

    def links(self):
        return [token.attrs.get("href") or token.attrs["src"] for token in self.inline("link_open", "image")]

    def anchors(self):
        titles = [text.content for mark, text in pairwise(self.tokens) if mark.type == "heading_open"]
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}

    def scripts(self):
        """The commands of each block. In a `console` block, they are the lines after a prompt."""
        prompted = [re.findall(r"^\$ (.*)", block, re.MULTILINE) for block in self.blocks("console")]
        return [commands(block) for block in self.blocks("sh")] + prompted


def commands(script):
    found, text = [], ""
    for line in script.replace("\\\n", " ").splitlines():
        text += line
        try:
            if shlex.split(text, comments=True):
                found.append(re.sub(r"\s+# .*$", "", text.strip()))
            text = ""
        except ValueError:  # A quotation goes on in the next line.
            text += "\n"
    assert not text, f"a quotation has no end: {text}"
    return found


def markdown_files(folder):
    for path in sorted(folder.iterdir()):
        if path.is_dir() and path.name not in NOT_OURS:
            yield from markdown_files(path)
        elif path.suffix == ".md":
            yield path


def output(*command, **options):
    """What a command prints. It has to succeed."""
    ended = subprocess.run(command, capture_output=True, text=True, check=False, timeout=300, **options)
    assert ended.returncode == 0, f"exit code {ended.returncode}:\n{ended.stdout[-1000:]}\n{ended.stderr[-3000:]}"
    return ended.stdout


PARSER = MarkdownIt().enable("table")
PAGES = [Page(path, PARSER.parse(path.read_text())) for path in markdown_files(ROOT)]
