"""The electrolytes, their names, and their models as loaded from data files."""
