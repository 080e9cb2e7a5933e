"""What was recorded of real aircraft, of the shuttle and of other rockets."""
