*** Settings ***
Documentation       An archivist adds records, and the shapes catch the usual slips.

Resource            archive.resource

Suite Setup         Load The Archive


*** Test Cases ***
The Sample Fits The Shapes
    Should Conform

A New Sheet With Its Scan Is Accepted
    Add Statements
    ...    sample:new-sheet a arch:Manuscript ;
    ...    arch:hasIdentifier "EX-9-1" ;
    ...    arch:hasTitle "Новый лист"@ru ;
    ...    arch:heldIn sample:example-library .
    ...    sample:new-scan a arch:Scan ;
    ...    arch:isDigitalRepresentationOf sample:new-sheet ;
    ...    arch:hasFileFormat "image/tiff" .
    Should Conform

A Scan Needs Its Original
    Add Statements    sample:new-scan a arch:Scan ; arch:hasFileFormat "image/tiff"
    Should Not Conform    sample:new-scan    needs a physical original

A Resolution Has No Unit
    Add Statements    sample:scan-1277 arch:hasScanResolution "300dpi"
    Should Not Conform    sample:scan-1277    with no unit

A Shelfmark Is Used Once In An Archive
    Add Statements
    ...    sample:new-sheet a arch:Manuscript ;
    ...    arch:hasIdentifier "АВ-1-38-0006-1277" ;
    ...    arch:heldIn sample:foundation .
    Should Not Conform    sample:new-sheet    also borne by something else

A Fonds Is Not Part Of Its Own Sheet
    Add Statements    sample:voznesensky-fonds arch:isPartOf sample:sheet-1277
    Should Not Conform    sample:voznesensky-fonds    must not contain itself
