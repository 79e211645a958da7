"""Running the stages and judging their findings: policy, baseline, cached results, the list of rules, and reports."""
