"""Sentences and trees, and one reader for each format in which they come."""
