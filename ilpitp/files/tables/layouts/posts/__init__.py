"""Tables of posts: tweets, chats and comments in threads."""
