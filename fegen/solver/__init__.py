"""Linear elasticity on ten-node tetrahedra, built on scikit-fem."""
