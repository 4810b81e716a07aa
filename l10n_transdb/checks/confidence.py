"""The expected similarity between a machine translation and what a translator would write."""

from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.model import Request, Review
from l10n_transdb.parts.message import Message
from l10n_transdb.resources import Resources


def confidence(request: Request, message: Message, proposal: Proposal, review: Review, resources: Resources) -> float:
    words = len(message.masked.split())
    return max(0.85 - 0.02 * words - 0.1 * len(proposal.unknown), 0.2)
