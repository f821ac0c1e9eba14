"""Iterations on the whole matrix: LR, QR, and the implicit steps that the solver runs."""
