from collections.abc import Iterator

from ontoproof.base import files
from ontoproof.base.example import Example
from ontoproof.base.findings import Finding
from ontoproof.base.paths import display_path
from ontoproof.base.rule import Rule
from ontoproof.checks.questions.question import Question

STRAY_ANSWER = Rule(
    "stray-answer",
    "questions",
    "warning",
    problem="A question has a file of expected rows beside it that is not compared, because it expects something else.",
    remedy="Set `# expect: rows`, or remove the file.",
    example=Example(
        both={
            "data/books.ttl": ":ulysses a :Book .",
            "competency_queries/books.csv": """
                book
                https://example.org/ulysses
            """,
        },
        bad={
            "competency_queries/books.rq": """
                # expect: some
                SELECT ?book { ?book a <https://example.org/Book> }
            """,
        },
        good={
            "competency_queries/books.rq": """
                # expect: rows
                SELECT ?book { ?book a <https://example.org/Book> }
            """,
        },
    ),
)


def check(question: Question) -> Iterator[Finding]:
    if question.expect != "rows" and files.exists(question.answer_path):
        file = display_path(question.answer_path)
        message = f"{file} is not compared, because the question expects '{question.expect}'"
        yield STRAY_ANSWER.finding(message, question.location, subject=question.name)
