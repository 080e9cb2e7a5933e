"""What the studies share: batches of cases, workers, distributions, targets and searches."""
