"""The manual's links lead somewhere, and each page and picture can be reached."""

import re
import unittest

from pages import PAGES, ROOT, name_of, prose_of


def links_of(page):
    """The file and the heading of each link that stays in the repository."""
    for target in re.findall(r"\]\(([^):]+)\)", re.sub(r"`[^`\n]*`", "", prose_of(page))):
        path, _, heading = target.partition("#")
        yield (page.parent / path).resolve() if path else page, heading


def headings_of(page):
    titles = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return [re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles]


class Links(unittest.TestCase):
    def test_each_link_leads_somewhere(self):
        for page in PAGES:
            for file, heading in links_of(page):
                with self.subTest(name_of(page), to=f"{file.name}#{heading}"):
                    self.assertTrue(file.exists())
                    if heading:
                        self.assertIn(heading, headings_of(file))

    def test_the_readme_links_to_each_page(self):
        readme, *others = PAGES
        self.assertEqual(set(others) - {file for file, _ in links_of(readme)}, set())

    def test_each_picture_is_shown(self):
        shown = {file for page in PAGES for file, _ in links_of(page)}
        self.assertEqual(set((ROOT / "docs" / "pictures").rglob("*.png")) - shown, set())
