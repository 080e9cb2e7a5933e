"""What a vehicle is made of: each input's declaration, its units, and the case that holds the values."""
