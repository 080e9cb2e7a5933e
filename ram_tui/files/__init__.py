"""Readers and writers of stored work."""
