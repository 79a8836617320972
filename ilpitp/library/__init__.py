"""The public functions that answer through a study, as the pages and the commands do."""
