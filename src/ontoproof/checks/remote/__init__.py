"""Checking data that lives in a SPARQL server. Nothing here runs unless `check` is given `--endpoint`."""
