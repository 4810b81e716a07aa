"""The values of the stages before and after the engines, as lines for `explain` and the report."""

from l10n_transdb.model import Stage, Translation
from l10n_transdb.syntax.message import Message


def split_stage(message: Message) -> Stage:
    lines = [f"text: {message.masked.translate({0xE000 + index: f'⟨{index}⟩' for index in range(len(message.parts))})}"]
    lines += [f"⟨{index}⟩ {part.kind} {part.text}" for index, part in enumerate(message.parts)]
    return Stage("split", (*lines, *([f"accelerator {message.accelerator}"] if message.accelerator else [])))


def review_stages(translation: Translation) -> list[Stage]:
    review = translation.review
    links = (f"{link.source} = {link.target} ({link.sense})" for link in review.links)
    findings = (f"{finding.severity}: {finding.message}" for finding in review.findings)
    return [
        Stage("reverse", (f"back: {review.back}", *links)),
        Stage("check", (f"agreement {review.agreement:.2f}", *findings, f"confidence {translation.confidence:.2f}")),
    ]
