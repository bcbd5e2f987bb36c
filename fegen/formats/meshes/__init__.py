"""Readers of users' own meshes. Each gives the whole mesh in the user's node numbers, or an InputError."""
