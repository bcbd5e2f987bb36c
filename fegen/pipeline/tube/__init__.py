"""The steps of a return tube that need no mesh: dimensions, impact and fatigue."""
