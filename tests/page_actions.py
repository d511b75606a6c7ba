"""What a user does on the page."""

from pathlib import Path


def open_file(page, name, data):
    with page.expect_file_chooser() as chooser:
        page.get_by_text("Open a file").click()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})


def parse(page, text):
    page.fill("#text", text)
    page.press("#text", "Enter")


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return Path(download.value.path()).read_bytes()
