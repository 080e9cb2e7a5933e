"""The estimate: what a vehicle will need, with the model's own error as a range."""
