"""The examples and counterexamples in the gate. They add to the lines of the first five stages."""
