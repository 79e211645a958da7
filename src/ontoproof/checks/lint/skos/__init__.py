"""What the rules for SKOS vocabularies and authority data share."""
