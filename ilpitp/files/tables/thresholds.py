"""The shares and counts that several guesses about a table have in common."""

# Any column or row
NEARLY_ALL = 0.9
"""More than this share of a column's cells must be numbers, or dates, for it to be of that kind."""
MOST = 0.5
"""More than this share is "most": of the nominees known, of the cells sentences, and so on."""
MANY = 0.25
"""And more than this share is "many"."""
SENTENCE_WORDS = 4
"""A cell with at least this many words, most in lower case, is a sentence."""

# Separators
SEPARATED_LINES = 0.4
"""A mark on fewer lines than this share is no separator, if spaces part more of them."""
PATTERNED_LINES = 0.7
"""More than this share of lines must have an arrow, or single quotes, for those to count."""

# Headers
ROWS_TO_ASK_HEADER = 10
"""With more rows than this, a first row whose names never recur is asked about."""
ROWS_TO_TELL_HEADER = 30
"""With more rows than this, it is a header if every other row has a name that recurs."""
LONE_ROWS = 0.02
"""It is not asked about if at least this share of the other rows are just as lone."""
LINKS_UNDER_SIZES = 20
"""With this many links, a first line such as ``34 78`` that counts them is no link."""

# The ends of an edge list
FAIR_OVERLAP = 0.3
"""Two columns with more than this share of their values in common could be the ends."""
SURE_NAMES = 5
"""So many names in common, or cells of one style, are more than chance."""
OVERRULING = 2
"""Two columns overrule the headed ends if they share this many times as many names."""

# Lists
RELATION_KINDS = 0.1
"""SIF has at most this many kinds of relation for each row, or two."""
RELATION_OVERLAP = 0.2
"""And more than this share of its targets are sources too."""
ROW_LENGTHS = 4
"""Rows of more lengths than this are not plainly one link each."""
RAGGED_ROWS = 0.1
"""Nor are rows parted by spaces, if more than this share run past two names."""
ROWS_TO_ASK_LISTS = 4
"""Nor more rows than this of one length, each from a new node, whose cells are all nodes."""

# Matrices
STRAY_CELLS = 0.07
"""A matrix may have this share of cells that are no tie's value."""
MATCHED_LABELS = 0.8
"""Among other columns, at least this share of the rows' labels must head a column."""
TALLEST_MATRIX = 4
"""A labelled matrix has fewer than this many rows for each column."""
MATRIX_GAPS = 0.25
"""Numbers with no labels to go by need more than this share of zeros to pass for a matrix."""
SURE_SQUARE = 8
"""A square of numbers with more rows than this is a matrix: no link has so many columns."""

# Surveys
REPEATED_NOMINEES = 0.2
"""Numbers are ratings, not nominees, if more than this share of rows repeat one."""
RATED_PAIRS = 0.8
"""Everyone rated everyone if at least this share of a respondent's possible pairs are listed."""
SCALE_POINTS = 11
"""A rating scale has at most this many answers."""

# Tables of people
DISTINCT_LABELS = 0.8
"""A column holds labels, and not groups, if more than this share of its cells are different."""

# Checks of the result
NOT_PEOPLE = 0.15
"""A warning is given if more than this share of the nodes are sentences or dates."""
FEW_AT_BOTH_ENDS = 0.02
"""And if under this share of the smaller side is at both ends of links."""
ODD_SPELLINGS = 0.04
"""And if over this share of the nodes are other nodes respelled, or are lists of other nodes."""
LINKS_TO_JUDGE = 5
"""With this many links, it is odd for no one to be at both ends."""
PEOPLE_TO_JUDGE = 4
"""With this many people, it is odd for all to be linked."""
MISSED_ROWS = 0.1
"""An unused column draws a warning if it names others this often for each row with a link."""
