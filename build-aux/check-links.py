#!/usr/bin/env python3
"""check-links.py FOLDER: checks the manual in the source, or in an installed share/doc/kiteflow.

Every link and picture must lead to a file in it, and to a heading where it names one. The README
must link every page.
"""

import re
import sys
from pathlib import Path
from typing import Iterator


def read_prose(page: Path) -> str:
    """The text of a page without its listings, in which # and [] have other meanings."""
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def list_anchors(page: Path) -> set[str]:
    """The anchors of its headings, as GitHub and the window make them."""
    headings = re.findall(r"^#+ (.*)", read_prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def list_links(page: Path) -> Iterator[tuple[str, Path, str]]:
    """Each link as it is written, with its file and anchor. Web addresses are left out."""
    for link in re.findall(r"\]\(([^)\s]+)\)", read_prose(page)):
        if "://" not in link:
            name, _, anchor = link.partition("#")
            yield link, page.parent / name if name else page, anchor


def find_faults(folder: Path) -> Iterator[str]:
    readme = folder / "README.md"
    pages = sorted(folder.glob("docs/*.md"))
    if not pages:
        yield f"{folder}: There are no pages in docs/."
    for page in [readme, *pages, *folder.glob("data/*/README.md")]:
        for link, target, anchor in list_links(page):
            if not target.is_file():
                yield f"{page}: {link} leads to no file."
            elif anchor and anchor not in list_anchors(target):
                yield f"{page}: {link} leads to no heading."
    linked = {target for _, target, _ in list_links(readme)}
    for page in pages:
        if page not in linked:
            yield f"{readme}: There is no link to {page.name}."


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sys.exit("\n".join(find_faults(Path(sys.argv[1]))) or None)
