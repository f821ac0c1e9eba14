"""Live pictures with sliders. End a cell with one call; most take a matrix of your own."""

from .ch00_orbits import orbits
from .ch01_circle import circle
from .ch02_discs import discs
from .ch03_characteristic import characteristic
from .ch04_roots import root_finder, wilkinson

__all__ = ["characteristic", "circle", "discs", "orbits", "root_finder", "wilkinson"]
