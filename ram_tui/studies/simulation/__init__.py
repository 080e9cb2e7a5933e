"""The fleet simulation: vehicles fly, and compete for the crews, bays, pads and spares of one site.

RAM's manual sends the analyst to a maintenance simulation, of which we have no description. This design is ours.
"""
