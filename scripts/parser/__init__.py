"""Train, export and score the embedded parser."""
