"""Tables of posts: tweets, chat messages and comments in threads.

    id,author,text,in_reply_to_id
    1,ana,Hello @bo,
    2,bo,I agree,1

A post's *acts* are the ways in which it refers to someone: a retweet, a reply, a quote or a
mention. Each act makes the author a follower of that person. A table is a *thread* if its only
column for an act holds the id of each comment's parent. In the recipe, each act becomes one or
more `Act` objects, which say from which columns to read those people.

`columns` works out what each column is for, with the help of `roles` and `by_values`. `offers`
weighs the evidence, and `proposing` writes the recipe.
"""
