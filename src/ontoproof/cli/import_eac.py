"""ontoproof import eac"""

from ontoproof.cli.import_archival import archival_command

command = archival_command(
    "eac",
    "Convert authority records in EAC-CPF 2010 or 2.0.",
    "Write the authority record in each FILE as data of the Personal Archive Ontology, and count what was not mapped. "
    "Give the EAD finding aids too, and the agents are joined.",
)
