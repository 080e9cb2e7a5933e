"""Results laid out for people: each report is data, and each output format is one writer."""
