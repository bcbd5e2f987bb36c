"""The structural solids of MAPDL, by element number, with the number of nodes of each."""

TETS = {187: 10, 92: 10, 285: 4}
BRICKS = {186: 20, 95: 20, 185: 8, 45: 8}
# Coupled-field, layered and concrete solids, which a mesh file may hold and which take nodal forces too.
OTHER_TETS = {72: 4, 98: 10, 168: 10, 217: 10, 227: 10}
OTHER_BRICKS = {5: 8, 46: 8, 64: 8, 65: 8, 73: 8, 164: 8, 190: 8, 191: 20, 215: 8, 216: 20, 225: 8, 226: 20}
