"""The QR factorization, and the reductions that use the same rotations and reflections."""
