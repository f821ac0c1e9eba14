"""`eigcourse homework`: an assignment for nbgrader, with its worked solutions."""
