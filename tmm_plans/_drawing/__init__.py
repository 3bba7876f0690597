"""The display list in paper millimetres, lettering, symbols, labels and layout. Knows no mechanism."""
