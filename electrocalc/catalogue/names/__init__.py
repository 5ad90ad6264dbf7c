"""The names of electrolytes: their spellings, their lookup, and the errors for unknown ones."""
