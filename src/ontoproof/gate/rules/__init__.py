"""The rules that the gate itself reports, once the stages have run."""
