"""What the table importer is told about the archive: its dates, and the shipped mappings."""
