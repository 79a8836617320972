"""The slider for alpha, shared by the dashboard and the report.

A *stop* is one of the round alphas that the slider can rest on. A *frame* is the sentences, chart
and colours that a page shows at one stop. Frames are computed ahead, so a page can follow a drag.
"""
