"""Real Chromium, for the tests and the picture of the brief."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager

PATH = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def browser() -> Iterator[object]:
    from playwright.sync_api import sync_playwright

    # Chromium will not start as root with its sandbox. Everyone else keeps that protection.
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(
            executable_path=PATH,
            chromium_sandbox=not as_root,
            args=["--disable-gpu", "--disable-quic"],
            timeout=120_000,
        )
        try:
            yield chromium
        finally:
            chromium.close()
