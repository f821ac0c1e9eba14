"""Wielandt's and Hotelling's deflation: B = A - λ x w, for a row w with w x = 1."""
