"""Repair-time distributions (Dietz, AFIT/GOR/OS/85D-3, 1985), fits to recorded times, and simulated turn time."""
