"""Verdicts and explanations, decided by HermiT."""
