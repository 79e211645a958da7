*** Settings ***
Library     ontoproof.keywords.OntoproofLibrary


*** Keywords ***
Load The Archive
    Load Project    ${CURDIR}/../..
