"""What each menu shows, asks and does with an answer. Nothing here draws."""
