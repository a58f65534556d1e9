"""Problems whose nodes stand anywhere on a plane: `coverage`, and the user's own."""
