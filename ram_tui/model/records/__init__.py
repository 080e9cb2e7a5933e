"""What was recorded of real aircraft and of the shuttle."""
