import html
import json
import os
import re
import shutil
import subprocess

import pytest

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --dump-dom""".split()
DRIVER = """<script>
const one = (selector) => document.querySelector(selector);
const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.innerText);
(async () => { STEPS })().catch((error) => ({error: String(error)})).then((answer) => {
  document.body.dataset.answer = JSON.stringify(answer);
});
</script></body>"""


@pytest.fixture
def browse(tmp_path):
    """Open a page in Chromium, run the body of an async function in it, and give its result."""
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("chromium is not on PATH")

    def run(page, steps):
        path = tmp_path / "page.html"
        path.write_bytes(page.replace("</body>", DRIVER.replace("STEPS", steps)).encode())
        command = [chromium, *FLAGS, f"--user-data-dir={tmp_path / 'profile'}", path.as_uri()]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.insert(1, "--no-sandbox")
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
        answer = re.search(r'<body data-answer="([^"]*)"', done.stdout)
        assert answer, done.stderr
        return json.loads(html.unescape(answer[1]))

    return run
