"""The Textual app: it draws prompts and hands answers to the menus."""
