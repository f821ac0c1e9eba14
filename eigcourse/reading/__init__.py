"""Matrices from text and from files."""
