"""Iterations on one vector: the power method and its relatives."""
