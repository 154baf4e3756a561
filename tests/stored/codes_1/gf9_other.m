P<x> := PolynomialRing(GF(3));
F<w> := ext<GF(3) | x^2+1>;
G := Matrix(F, 2, 5, [F |
  1, 0, w, w+1, 0,
  0, 1, 2, 1, 2*w
]);
C := LinearCode(G);
