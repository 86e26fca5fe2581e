"""Probabilistic context-free grammars: charts, training and parsing."""
