"""Streams sentences through the stages, on one core or many."""
