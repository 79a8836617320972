"""Sensitivity: does my choice survive if I misjudged alpha, and which alpha is mine?"""

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.fit import show_fit
from ilpitp.dashboard.panels.sensitivity import show_across_alpha
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import page_tabs
from ilpitp.study import results
from ilpitp.text.sentences import collapse_story

view = open_page("Sensitivity")
seed = view.follow_seed()
text.lead(collapse_story(view.indices, seed, view.study.get(results.reach_curve, node=seed)))

across, mine = page_tabs(view, ["If α is off", "Which α is mine?"])
if across.open:
    with across:
        show_across_alpha(view, seed)
if mine.open:
    with mine:
        show_fit(view)
close_page()
