"""The fewest people who meet a turn time or fleet size."""
