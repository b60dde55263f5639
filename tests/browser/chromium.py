"""Find a Chromium for Playwright. Run as a script, install one if there is none."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


def find(playwright):
    """The browser that QWIDGETS_CHROMIUM names, else one on PATH, else Playwright's, else None."""
    if setting := os.environ.get("QWIDGETS_CHROMIUM"):
        if not shutil.which(setting):
            raise FileNotFoundError(f"QWIDGETS_CHROMIUM is {setting!r}, which is not a program")
        return shutil.which(setting)
    candidates = (*NAMES, playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, candidates)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=find(playwright), args=FLAGS)


def install():
    on_debian = Path("/etc/os-release").exists() and (
        platform.freedesktop_os_release().get("ID") == "debian"
    )
    if on_debian and os.geteuid() == 0:
        packages = ["chromium", "fonts-dejavu-core"]
        commands = [
            ["apt-get", "update", "-qq"],
            ["apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages],
        ]
    else:
        commands = [[sys.executable, "-m", "playwright", "install", "chromium"]]
    if any(subprocess.run(command).returncode for command in commands):
        print("Chromium could not be installed. Put one on PATH, or name it in QWIDGETS_CHROMIUM.")


if __name__ == "__main__":
    with sync_playwright() as playwright:
        found = find(playwright)
    if not found:
        install()
