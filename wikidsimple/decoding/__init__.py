"""From a tree to its forest, its candidates and the edits that each one makes."""
