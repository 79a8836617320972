"""The material of the Learn page: a cascade worked step by step, and the sandbox's puzzles."""
