"""Opening a STEP file as a CAD user would. Call it in a child process."""

from fegen.meshing.session import gmsh_session


def measured(path):
    """The volumes of the solids, the areas of the faces, and the number of tetrahedra that Gmsh puts in them."""
    with gmsh_session() as gmsh:
        occ = gmsh.model.occ
        occ.importShapes(str(path))
        occ.synchronize()
        volumes, areas = ([occ.getMass(*entity) for entity in occ.getEntities(dimension)] for dimension in (3, 2))
        gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 8)
        gmsh.option.setNumber("Mesh.MeshSizeMax", volumes[0] ** (1 / 3) / 8)
        gmsh.model.mesh.generate(3)
        return volumes, areas, len(gmsh.model.mesh.getElementsByType(4)[0])
