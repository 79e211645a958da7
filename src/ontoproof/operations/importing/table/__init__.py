"""Tables (CSV, TSV and XLSX) as data for any ontology."""
