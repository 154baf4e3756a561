F<w> := GF(4);
G := Matrix(F, 2, 5, [F |
  1, 0, w, w^2, 0,
  0, 1, w^2, 1, w
]);
C := LinearCode(G);
