F := GF(3);
G := Matrix(F, 2, 5, [F |
  1, 0, 2, 0, 0,
  0, 1, 1, 1, 1
]);
C := LinearCode(G);
