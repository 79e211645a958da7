"""Surveying a folder, and asking about what the evidence leaves open."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ontoproof.workspace.survey.choices import Doubt, Survey
from ontoproof.workspace.survey.surveying import candidates_in, survey_folder

# Answers a question with yes, no, or None for later.
Ask = Callable[[str], bool | None]


def adopt(folder: Path, ask: Ask | None) -> Survey:
    candidates = candidates_in(folder)
    survey = survey_folder(folder, candidates)
    answers: dict[Doubt, bool | None] = {}
    while ask and (doubt := next((each for each in survey.doubts if each not in answers), None)):
        answers[doubt] = ask(doubt.question)
        if answers[doubt]:
            survey = survey_folder(folder, candidates, {*survey.edited, *doubt.files})
    # A doubt that outlasts a yes needs more than a choice of files.
    return replace(survey, doubts=[each for each in survey.doubts if answers.get(each) is not False])
