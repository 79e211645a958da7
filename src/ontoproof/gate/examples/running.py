"""Each example's findings in a stage, from the cache or by checking it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from ontoproof.base import journal
from ontoproof.checks.examples.loading import ExampleProject
from ontoproof.checks.run import Outcome, Run
from ontoproof.gate.catalogue import LINT_RULES
from ontoproof.gate.excluding import with_way_past
from ontoproof.gate.runner import Timed
from ontoproof.gate.stage_cache import StageCache
from ontoproof.workspace.project import Project


class ExampleRunner:
    def __init__(self, run: Run, base: Project) -> None:
        self._run, self._base = run, base

    def outcomes(self, stage: str, examples: Sequence[ExampleProject]) -> list[Timed]:
        """An outcome is skipped if the stage found nothing in the example to check."""
        if stage in ("parse", "imports"):
            return [Timed(self._loading(stage, example)) for example in examples]
        cache = self._cache
        recalled = {each: cache.recall(stage, _key(each)) if cache else None for each in examples}
        timed = {example: Timed(outcome, cached=True) for example, outcome in recalled.items() if outcome}
        if waiting := [example for example in examples if example not in timed]:
            with journal.recording() as seen:
                outcomes = list(self._check(stage, waiting))
            for example, outcome in zip(waiting, outcomes, strict=True):
                timed[example] = Timed(outcome)
                if cache:
                    self._run.is_repeatable &= cache.remember(stage, seen, outcome, _key(example))
        return [timed[example] for example in examples]

    def _loading(self, stage: str, example: ExampleProject) -> Outcome:
        if stage == "imports":
            return Outcome(example.imports.findings)
        layout = self._run.project.layout
        return Outcome([finding for source in example.additions for finding in with_way_past(source, layout)])

    def _check(self, stage: str, examples: Sequence[ExampleProject]) -> Iterator[Outcome]:
        if stage == "lint":
            from ontoproof.checks.examples.linting import ExampleLinter

            linter = ExampleLinter(self._base, LINT_RULES)
            return (Outcome(linter.findings(example)) for example in examples)
        if stage == "reason":
            from ontoproof.checks.examples.reasoning import ExampleReasoner

            return map(ExampleReasoner(self._base_run).check, examples)
        from ontoproof.checks.examples.validating import ExampleValidator

        return iter(ExampleValidator(self._base, self._run.timeout, self._run.shacl_engine).validate(examples))

    @cached_property
    def _base_run(self) -> Run:
        """The examples are files, so they are checked here even where the data is in a server."""
        if self._base.sources == self._run.project.sources and not self._run.endpoint:
            return self._run
        run = replace(self._run, project=self._base, endpoint=None)
        run.hermit = self._run.hermit
        return run

    @cached_property
    def _cache(self) -> StageCache | None:
        return StageCache(self._base_run) if self._run.use_cache else None


def _key(example: ExampleProject) -> object:
    return [(source.path, source.digest) for source in example.additions]
