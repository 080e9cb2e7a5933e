"""The brief: an estimate as one page for a design review."""
