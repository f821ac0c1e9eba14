"""Matrices from typed or pasted text. It lives in core so that every method can take text."""
