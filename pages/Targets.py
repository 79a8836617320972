"""Targets: who hears everything, who could have started a rumour, and who can stop it?"""

from ilpitp.analysis.targets import unreached
from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.answer import show_next_step
from ilpitp.dashboard.panels.filters import refine
from ilpitp.dashboard.panels.protection import show_protection
from ilpitp.dashboard.panels.targets import show_rumour
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import page_tabs
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.study import results
from ilpitp.study.next_step import next_step
from ilpitp.text.sentences import exposure_story, most_exposed_story

view = open_page("Targets")
indices = view.indices
exposed = view.study.get(results.exposure)
out_of_reach = unreached(exposed)

text.lead(exposure_story(indices, len(out_of_reach)))
with text.with_button("exposed"):
    text.paragraph(most_exposed_story(indices, int(exposed.index[0])))
    if not indices.n_launchers:
        show_next_step(view, next_step(view.study))
most, least, rumour, protection = page_tabs(
    view, ["Most exposed", "Out of reach", "Trace a rumour", "Stop a rumour"]
)

if most.open:
    with most:
        rows = refine(view, exposed, "exposed", "Most exposed first")
        if len(rows):
            show_table(rows, "most-exposed", listing="exposed", rows=16)
        else:
            text.paragraph("No one passes these filters.")
if least.open:
    with least:
        if len(out_of_reach):
            text.aside(
                "No launcher’s cascade gets to these people: approach them, or their contacts."
            )
            columns = ["node", "degree", "follows", "reached_by", "launcher"]
            show_table(out_of_reach, "out-of-reach", columns=columns, rows=16)
        else:
            text.paragraph("Everyone is reached by at least one launcher.")
if rumour.open:
    with rumour:
        show_rumour(view, int(exposed.index[0]))
if protection.open:
    with protection:
        show_protection(view)
close_page()
