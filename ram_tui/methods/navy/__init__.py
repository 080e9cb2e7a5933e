"""Mean flight hours between failures of Navy aircraft systems (Vought report 2-30101/0R-52376, 1980)."""
