*** Settings ***
Documentation       What scholars and archivists ask of the archive.

Resource            archive.resource

Suite Setup         Load The Archive


*** Test Cases ***
The Foundation's Manuscripts Are Listed By Shelfmark
    Question Should Return    manuscripts
    ...    АВ-1-37-0018об-1194    Июнь–68
    ...    АВ-1-38-0003-1274    Хобби света
    ...    АВ-1-38-0006-1277    Обмен, лист 1
    ...    АВ-1-38-0007-1278    Обмен, лист 2
    ...    АВ-1-38-0052-1323    Живите не в пространстве, а во времени
    ...    АВ-1-38-0053-1324    Певец

A Marked-Up Text Is Traced Back To Its Sheet
    Question Should Return    transcript-provenance
    ...    sample:sheet-1277    sample:digitization-1277    sample:archivist
    ...    sample:scan-1277    sample:recognition-1277    sample:transcriber
    ...    sample:transcript-1277    sample:annotation-1277    sample:annotator

Undated Drafts Come In The Order Of Their Revision
    Question Should Return    drafts-in-order
    ...    sample:example-text-pencil    EX-1-2    0
    ...    sample:example-text-ink    EX-1-3    1
    ...    sample:example-text-typed    EX-1-1    2

An Embargo Ends On Its Day
    Question Should Return    access-on-a-date
    ...    2030-12-31    EX-2-1    arch:ClosedAccess
    ...    2030-12-31    EX-2-2    arch:ClosedAccess
    ...    2031-01-01    EX-2-1    arch:RestrictedAccess
    ...    2031-01-01    EX-2-2    arch:RestrictedAccess

A Scan Leaves The Backlog Once Its Resolution Is Recorded
    Add Statements    sample:scan-1277 arch:hasScanResolution 600
    Question Should Return    scans-to-redo
    ...    sample:scan-1278    ${EMPTY}
    ...    sample:example-letter-scan    150
