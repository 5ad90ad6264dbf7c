"""Reading an analysis: from text, a table or a mapping to what fixes a water."""
