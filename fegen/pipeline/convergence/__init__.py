"""The mesh-dependency study."""
