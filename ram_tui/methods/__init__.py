"""Companion methods from other reports, whose estimates can feed a case."""
