"""Semantic forms, the file that counts them, and views of those counts."""
