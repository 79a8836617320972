"""The shares and counts by which the reader's guesses about a table are decided.

Each is described by its main use, and several are also used for similar tests elsewhere.
"""

# Any column or row
NEARLY_ALL = 0.9
"""More than this share of a column's cells must be numbers, or dates, for it to be of that kind."""
MOST = 0.5
"""More than this share counts as "most", as in "most of the cells are sentences"."""
MANY = 0.25
"""More than this share counts as "many"."""
SENTENCE_WORDS = 4
"""A cell with at least this many words, most in lower case, is a sentence."""

# Separators
SEPARATED_LINES = 0.4
"""A mark that is on less than this share of the lines is no separator, if more lines have spaces.
"""
PATTERNED_LINES = 0.7
"""Arrows, bullets or single quotes are a file's style if more than this share of lines has them."""

# Headers
ROWS_TO_ASK_HEADER = 10
"""With more rows than this, the user is asked whether a first row of unique names is a header."""
ROWS_TO_TELL_HEADER = 30
"""With more rows than this, a first row of two unique names is taken as a header without asking.

All the other rows must each have a name that recurs.
"""
LONE_ROWS = 0.02
"""The user is only warned, not asked, if this share of the other rows also has only unique names.
"""
LINKS_UNDER_SIZES = 20
"""With at least this many links, a first line such as ``34 78`` that counts them is no link."""

# The ends of an edge list
FAIR_OVERLAP = 0.3
"""Two columns with more than this share of their values in common could be the ends."""
SURE_NAMES = 5
"""The number of cases, such as names that two columns share, that is too many to be chance."""
OVERRULING = 2
"""Two columns overrule the headed ends if they share this many times as many names."""

# SIF and adjacency lists
RELATION_KINDS = 0.1
"""A SIF table has at most two kinds of relation, or this share of its number of rows if more."""
RELATION_OVERLAP = 0.2
"""In a SIF table, more than this share of the targets are also sources."""
ROW_LENGTHS = 4
"""A table may be an adjacency list if its rows have more than this many different lengths."""
RAGGED_ROWS = 0.1
"""Space-separated names may be an adjacency list if over this share of rows has three or more."""
ROWS_TO_ASK_LISTS = 4
"""Rows of equal length may be an adjacency list if there are more than this many.

Each row must also start with a different node, and nearly all its other cells must be nodes.
"""

# Matrices
STRAY_CELLS = 0.07
"""Up to this share of a matrix's cells may be something other than a tie's value."""
MATCHED_LABELS = 0.8
"""For a matrix among other columns, at least this share of its row labels must head a column."""
TALLEST_MATRIX = 4
"""A labelled matrix has fewer than this many rows for each column."""
MATRIX_GAPS = 0.25
"""Numbers without telling labels pass for a matrix only if over this share are zero or missing."""
SURE_SQUARE = 8
"""A square of numbers with more rows than this is a matrix, as edge lists are not so wide."""

# Surveys
REPEATED_NOMINEES = 0.2
"""Numbers are ratings, not nominees, if more than this share of rows repeat one."""
RATED_PAIRS = 0.8
"""Everyone rated everyone if at least this share of the respondents' possible pairs is listed.

Other tests use it as a general bound between "most" and "nearly all".
"""
SCALE_POINTS = 11
"""A rating scale has at most this many answers."""

# Tables of people
DISTINCT_LABELS = 0.8
"""A column holds labels, and not groups, if more than this share of its cells are different."""

# Checks of the result
NOT_PEOPLE = 0.15
"""Warn if more than this share of the nodes look like sentences, dates or other non-names."""
FEW_AT_BOTH_ENDS = 0.02
"""Warn if the nodes that are both a source and a target are at most this share of the fewer side.
"""
ODD_SPELLINGS = 0.04
"""Warn if more than this share of the nodes are other spellings of nodes, or lists of nodes."""
LINKS_TO_JUDGE = 5
"""The fewest links from which to draw a warning, such as that no one is at both ends."""
PEOPLE_TO_JUDGE = 4
"""The fewest people from which to draw a conclusion, such as a warning that everyone is linked."""
MISSED_ROWS = 0.1
"""Warn of an unused column if it names other people this often for each row that gave a link."""
