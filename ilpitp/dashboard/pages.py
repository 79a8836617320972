"""The dashboard's pages, in the order of its navigation."""

PAGES = {
    "Overview": "app.py",
    "Network": "pages/Network.py",
    "Cascade": "pages/Cascade.py",
    "Launchers": "pages/Launchers.py",
    "Targets": "pages/Targets.py",
    "Sensitivity": "pages/Sensitivity.py",
    "Campaign": "pages/Campaign.py",
    "Learn": "pages/Learn.py",
}
"""Each page's script, by its name. All but the first have that name as their address."""
