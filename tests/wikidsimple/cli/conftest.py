import subprocess
import sys

import pytest


@pytest.fixture(scope="session")
def wikidsimple():
    """Run the real command. It must end with `status`, and never with a traceback."""

    def run(*arguments, stdin="", status=0):
        command = [sys.executable, "-m", "wikidsimple", *map(str, arguments)]
        done = subprocess.run(command, input=stdin.encode(), capture_output=True, check=False)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == status, done.stderr
        return done

    return run
