"""How an equation is written as a tree, and how the trees are evaluated and searched."""
