# The ternary tetracode, as a GAP matrix
G := Z(3)^0 * [[1, 0, 1, 1], [0, 1, 1, 2]];
