from ontoproof.base.example import Example
from ontoproof.base.rule import Rule

LIMIT_EXCEEDED = Rule(
    "limit-exceeded",
    "parse",
    "error",
    problem="A file is larger, nests more deeply or expands further than the stated limits allow.",
    remedy="Split or flatten the file.",
    fixed=True,
    example=Example(
        bad={
            "ontology/model.rdf": """
                <!DOCTYPE rdf:RDF [
                  <!ENTITY a "ten chars.">
                  <!ENTITY b "&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;&a;">
                  <!ENTITY c "&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;&b;">
                  <!ENTITY d "&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;&c;">
                ]>
                <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                  <rdf:Description rdf:about="https://example.org/note" rdf:value="&d;"/>
                </rdf:RDF>
            """,
        },
        good={
            "ontology/model.rdf": """
                <!DOCTYPE rdf:RDF [
                  <!ENTITY a "ten chars.">
                ]>
                <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
                  <rdf:Description rdf:about="https://example.org/note" rdf:value="&a;"/>
                </rdf:RDF>
            """,
        },
    ),
)
