"""Impact of a ball, its elastic-plastic limit and the fatigue that it causes."""
