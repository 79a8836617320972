"""The dashboard's pages, in the order of its navigation."""

PAGES = {
    "Overview": "app.py",
    "Network": "pages/Network.py",
    "Cascade": "pages/Cascade.py",
    "Launchers": "pages/Launchers.py",
    "Targets": "pages/Targets.py",
    "Groups": "pages/Groups.py",
    "Sensitivity": "pages/Sensitivity.py",
    "Campaign": "pages/Campaign.py",
    "Learn": "pages/Learn.py",
}
"""Each page's script, by the page's name. The name is also its address, except the Overview's."""


def title_of(page: str) -> str:
    """What the navigation calls a page."""
    return "Groups & time" if page == "Groups" else page
