"""What every layer uses: findings, rules, errors, limits, the journal of files read, and the cache on disk."""
