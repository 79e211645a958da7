"""The archive, as the table importer takes it."""

from pathlib import Path

from ontoproof.archive.tables.dates import describe_date
from ontoproof.archive.terms import ARCH
from ontoproof.operations.importing.table.model import Model

TABLE_MODEL = Model(
    mappings={path.stem: path for path in sorted(Path(__file__).with_name("mappings").glob("*.toml"))},
    hallmark=ARCH.ArchivalObject,
    described={ARCH.Date: describe_date},
)
