"""The titles of the views by group and by period, on their page and in the report."""

from ilpitp.choices.display import Section

SECTION_TITLES: dict[Section, str] = {
    "groups": "Who leads each group",
    "bridges": "Which groups reach which",
    "time": "Does it last?",
}
