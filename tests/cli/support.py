"""Runs the ridgewalk command in a scratch folder."""

import json
import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

COMMAND = os.path.abspath(os.environ["RIDGEWALK_COMMAND"])
DATA = Path(os.environ["RIDGEWALK_DATA"]).resolve() if os.environ.get("RIDGEWALK_DATA") else None
HERE = Path(__file__).resolve().parent
PATIENCE = 120  # Seconds after which the command counts as hung.

SEARCHES = ["auto", "sbts", "rots", "descent", "chain", "gls", "ils", "sa", "memetic"]
needs_data = unittest.skipUnless(DATA, "RIDGEWALK_DATA is not set")


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def run_command(self, *arguments, status=0, stdin=""):
        done = subprocess.run(
            [COMMAND, *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            cwd=self.folder,
            timeout=PATIENCE,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def start(self, *arguments, stderr=subprocess.PIPE):
        process = subprocess.Popen(
            [COMMAND, *map(str, arguments)],
            stdout=subprocess.PIPE,
            stderr=stderr,
            encoding="utf-8",
            cwd=self.folder,
            env={**os.environ, "TERM": "xterm"},
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.01)

    def json_of(self, *arguments, stdin=""):
        return json.loads(self.run_command(*arguments, "--json", stdin=stdin).stdout)

    def solve(self, text, *flags):
        return self.json_of("solve", "-", "--iterations", 2000, *flags, stdin=text)

    def refused(self, arguments, *phrases, stdin=""):
        done = self.run_command(*arguments, status=2, stdin=stdin)
        self.assertEqual(done.stdout, "")
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)
