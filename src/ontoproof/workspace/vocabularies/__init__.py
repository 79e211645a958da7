"""Other people's vocabularies: the lock file, the cache of full files, and proofs of signature files."""
