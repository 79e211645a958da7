"""The rules of the lint stage, each with its check. Errors are for what is certainly wrong; the rest is advice.

S9 and the like are statements of the SKOS Reference.
"""
