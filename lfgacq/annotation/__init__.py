"""Annotation schemes, and the engine that applies one to a tree."""
