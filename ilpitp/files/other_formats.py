"""Recognise formats that ilpitp does not read, and tell the user how to convert them.

Without these checks, some such files would be misread as tables.
"""

import re

from ilpitp.support.errors import InputError

_AS_GRAPH = "Export GraphML, GEXF or CSV instead."
_ONE_ACCOUNT = (
    "This is part of one account's archive from {}, so it shows no one else's links. "
    "Collect the posts or the follows of many accounts instead."
)
_OWN_ARCHIVES = {rb'"id": ?"outbox\.json"': "Mastodon", rb'"string_list_data": ?\[': "Instagram"}
_BINARY = {
    rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01\x00": (
        "This is a Stata file. In Stata, save it as CSV: export delimited using links.csv"
    ),
    rb"RD[XA][23]\n|[XA]\n\x00\x00\x00[\x02\x03]": (
        "This is an R data file. In R, load it and save the table with write.csv, "
        'or an igraph network with write_graph(g, "links.graphml", "graphml").'
    ),
    rb"\$FL[23]@": "This is an SPSS file. In SPSS, choose File, Export, CSV Data.",
    rb"\x80[\x04\x05]\x95": "This is a Python pickle, which could run code. Save the table as CSV.",
    rb"SQLite format 3\x00": "This is a SQLite database. Export the table of links as CSV.",
    rb"ARROW1\x00": "This is an Arrow or Feather file. Save it as Parquet or CSV.",
    rb"!BDN": "This is an Outlook mailbox. In Outlook, export the mail as Comma Separated Values.",
}
# A date and a clock time in any order and language, and then a bracket or a dash.
_CHAT_TIME = (
    rb"\W{0,7}\d{1,4}[/.-] ?\d\d?[/.-] ?\d{1,4}\.?,? [^\d,;\t\n]{0,12}\d\d?[:.]\d\d"
    rb"[^,;\t\n\]]{0,16}(\]| -) "
)
_TEXT = {
    rb"\s*\*(node|tie) data": f"The VNA format is not read. {_AS_GRAPH}",
    rb"\s*\(tlp ": f"The TLP format is not read. {_AS_GRAPH}",
    rb"(?>(#.*\n)*)LEDA\.GRAPH": f"The LEDA format is not read. {_AS_GRAPH}",
    rb"(?>(c\b.*\n|\n)*)p [a-z]+ +\d+ +\d+": f"The DIMACS format is not read. {_AS_GRAPH}",
    rb"(?>(\d+\b.*\n)+)#\n\d+ \d": f"The TGF format is not read. {_AS_GRAPH}",
    rb"(?>(#.*\n)*)(?>(\S+ 0\n)*)\S+ \d+\n\S+ \{.*\}\n": (
        f"The multiline adjacency format is not read. {_AS_GRAPH}"
    ),
    rb"window\.YTD\.": _ONE_ACCOUNT.format("X"),
    _CHAT_TIME + rb"[^\n]+\n(.*\n){0,20}?" + _CHAT_TIME + rb"[^:\n]+: ": (
        "This is a chat exported from WhatsApp, which does not say who answered whom. "
        "Make a table with the columns author and text to link people by their mentions."
    ),
    rb"version https://git-lfs": "This is a Git LFS pointer. Fetch the file: git lfs pull.",
}


def refuse_other_binary(data: bytes) -> None:
    """Raise `InputError` if the data is another program's binary file, such as Stata's or R's."""
    for opening, message in _BINARY.items():
        if re.match(opening, data):
            raise InputError(message)


def refuse_other_text(head: bytes) -> None:
    """Raise `InputError` if the text is in an unsupported format, which would read as nonsense."""
    for opening, message in _TEXT.items():
        if re.match(opening, head, re.IGNORECASE):
            raise InputError(message)


def refuse_own_archive(head: bytes) -> None:
    """Raise `InputError` if JSON is from one account's archive, which has no one else's links."""
    for mark, platform in _OWN_ARCHIVES.items():
        if re.search(mark, head):
            raise InputError(_ONE_ACCOUNT.format(platform))


def refuse_other_archive(names: list[str]) -> None:
    """Raise `InputError` if a zip's entries show an ilpitp, Gephi or Cytoscape project."""
    if {"ilpitp.json", "links"} <= set(names):
        raise InputError(
            "This is an ilpitp project. Unpack it if it is in an archive, end its name in .ilpitp, "
            "and open it in place of the links."
        )
    if any(re.fullmatch(r"Project_xml|Workspace_\d+_\w*(xml|bytes)", name) for name in names):
        raise InputError(
            "This is a Gephi project. Open it in Gephi, choose File, Export, Graph file, "
            "and save it as GEXF."
        )
    if any(re.search(r"/(networks/.*\.xgmml|cysession\.xml)$", name) for name in names):
        raise InputError("This is a Cytoscape session. Export the network as GraphML or SIF.")
