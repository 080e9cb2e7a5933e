"""RAM: the Reliability and Maintainability model for reusable space vehicles (Ebeling, NASA-CR-203254)."""
