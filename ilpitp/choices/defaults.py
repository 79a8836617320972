"""The default values of the settings, shared by the library, the commands and the pages.

This module imports nothing, so that a command's help can quote it without loading the engine.
"""

MISSING_LINKS = 0.1
"""The share of links that a trial drops."""
ALPHA_DOUBT = 0.2
"""A trial multiplies or divides alpha by up to 1 plus this value."""
IGNORING = 0
"""The share of people who do not listen in a trial."""
CONFIDENCE = 0.9
"""The least chance that counts as safe."""
LEADERS = 5
"""The most leaders to choose."""
EFFORT = 1
"""How much work a search for a team takes, as a multiple of the usual amount."""
SIMULATED_TRIALS = 1000
