"""The aircraft equations: one module for each predicted quantity."""
