"""How the light codewords are found: the methods, and the choice between them."""
