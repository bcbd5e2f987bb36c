"""Meshes and CAD files, made by Gmsh in a process of its own."""
