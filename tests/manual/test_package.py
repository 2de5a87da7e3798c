"""The crate's package holds all that the binary is built from."""

import unittest

from .pages import ROOT, output


class Package(unittest.TestCase):
    def test_it_holds_every_source_and_embedded_file(self):
        listed = set(output("cargo", "package", "--list", "--locked", "--allow-dirty", cwd=ROOT).splitlines())
        for folder in ("src", "migrations", "examples", "console/dist"):
            files = {str(path.relative_to(ROOT)) for path in (ROOT / folder).rglob("*") if path.is_file()}
            self.assertTrue(files, folder)
            self.assertEqual(files - listed, set())
