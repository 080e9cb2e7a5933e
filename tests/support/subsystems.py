from ram_tui.model.rebalancing import rebalanced


def without_subsystems(case, keys):
    """A vehicle in mode 0 whose other subsystems have taken over the weight of these."""
    return rebalanced(case, dict.fromkeys(keys, 0.0))
