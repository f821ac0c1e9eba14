"""`eigcourse slides`: a self-contained HTML deck for each chapter."""
