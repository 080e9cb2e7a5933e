"""How far to trust one case: explanations, errata, warnings, comparisons and the workbook."""
