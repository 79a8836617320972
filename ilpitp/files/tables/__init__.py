"""Split a file into rows of cells, and guess how those rows describe a network.

`choosing.read_grid` runs the steps that follow the split. These words are used throughout:

- A *grid* is a file's rows of text cells. A *table* is a grid with its header set apart.
- The *header* is the row that names the columns, and a *heading* is one of its cells.
- The *sample* is a table's first thousand rows, less the blank ones. Most guesses use no others.
- A *layout* is a way of writing a network as a table, such as an edge list or a matrix.
- A *recipe* says exactly how to turn a table into links. The layouts only propose recipes, which
  `files.recipes` then carries out.
- An *act* is the part of a recipe that says whom each row links to: which columns name those
  people, and in what form. In a table of posts, the word also means what an author does to another
  person: a retweet, a reply, a quote or a mention.
- The *ends* are the two columns that hold each link's source and target.
- An *owner* is the person whom a row is about, such as a survey's respondent, or their column.
- A *tie* is a link as a survey or a matrix records it, where a cell may also say "no tie".
- A *mark* is a character that separates cells, or that separates the names within a cell.
- To *ask* the user is to raise `AmbiguousFile`, which names the option that settles the matter.
"""
