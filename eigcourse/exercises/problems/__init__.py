"""Homework problems. Each chapter's file has `by_hand(draw)`, `CODING` and `PROOF`."""
