"""ontoproof import ead"""

from ontoproof.cli.import_archival import archival_command

command = archival_command(
    "ead",
    "Convert finding aids in EAD 2002 or EAD3.",
    "Write the finding aids in each FILE as data of the Personal Archive Ontology, and count what was not mapped. "
    "Give their EAC-CPF records too, and the agents are joined.",
)
