"""Groups & time: who leads each group, which groups reach which, and does a lead last?"""

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.groups import show_bridges, show_group_leaders
from ilpitp.dashboard.panels.timeline import show_timeline
from ilpitp.dashboard.widgets.controls import page_tabs
from ilpitp.text.breakdowns import SECTION_TITLES

VIEWS = {"groups": show_group_leaders, "bridges": show_bridges, "time": show_timeline}

view = open_page("Groups")
for tab, section in zip(page_tabs(view, [*SECTION_TITLES.values()]), SECTION_TITLES, strict=True):
    if tab.open:
        with tab:
            VIEWS[section](view)
close_page()
