"""The stages of the gate. Each takes the loaded project and returns findings; none prints or exits."""
