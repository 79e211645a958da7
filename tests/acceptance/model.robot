*** Settings ***
Documentation       What the Personal Archive Ontology infers, and which mix-ups it refuses.

Resource            archive.resource

Suite Setup         Load The Archive


*** Test Cases ***
The Model And Its Sample Are Consistent
    Should Be Consistent

A Draft Is A Sheet And Not Its Text
    Should Entail    arch:Draft rdfs:subClassOf arch:PhysicalObject ; owl:disjointWith arch:DraftText

A Letter May Be A Draft
    Should Not Entail    arch:Letter owl:disjointWith arch:Draft

A Sheet Belongs To The Fonds Of Its File
    Should Entail    sample:voznesensky-fonds arch:hasPart sample:sheet-1277
    Should Not Entail    sample:example-fonds arch:hasPart sample:sheet-1277

A Scan Carries The Poem That Its Sheet Is A Draft Of
    Should Entail    sample:scan-1277 arch:represents sample:obmen

Holding A Sheet Does Not Make An Organization Its Author
    Should Not Entail    sample:sheet-1277 arch:hasAuthor sample:foundation

A Place Becomes A Birthplace By Somebody's Birth
    Should Not Entail    sample:peredelkino a arch:BirthPlace
    Add Statements    sample:newcomer a arch:Person ; arch:hasBirthPlace sample:peredelkino
    Should Entail    sample:peredelkino a arch:BirthPlace

A Scan Cannot Be A Manuscript
    Add Statements    sample:scan-1277 a arch:Manuscript
    Should Be Inconsistent

An Archive Is Not Held In Its Sheet
    Add Statements    sample:foundation arch:heldIn sample:sheet-1277
    Should Be Inconsistent
