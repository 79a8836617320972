"""The report: one HTML file that needs no internet.

`findings.gather` does the slow work, and `page.render_report` writes the file. The report opens
with the *brief*, one printed page on whom to hire. Charts, tables and assumptions follow it.
"""
