"""Equations, the solver that turns them into f-structures, and one writer for each format."""
