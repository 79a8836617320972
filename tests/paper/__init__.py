from pathlib import Path

APPENDIX = Path(__file__).with_name("karate_appendix.csv")
"""The karate club's figures, as the paper's appendix prints them."""
