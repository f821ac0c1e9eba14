"""Results as typeset pages and pictures. Nothing here makes a widget."""
