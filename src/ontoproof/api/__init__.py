"""What the front ends call. The part that `ontoproof` exports is promised to users; the rest serves the commands.

`workspace`, `session` and `results` load with the package, so they import what they need only when it is needed.
"""
