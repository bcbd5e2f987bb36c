"""The design sweep."""
