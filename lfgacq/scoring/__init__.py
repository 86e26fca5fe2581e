"""How good a result is, against gold standards."""
