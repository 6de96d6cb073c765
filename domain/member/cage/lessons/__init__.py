"""What the checks of one cage say of the others.

A lesson reads a check's own value and limit, and rules out the cages that could not close the gap even on a hopeful
estimate. A wrong lesson can cost steel or time, and never passes a cage.
"""
