"""The solver: the methods of the lessons, chosen by structure and made safe at any scale."""
