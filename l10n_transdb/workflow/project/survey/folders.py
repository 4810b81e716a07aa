"""Plain folders of catalogs, whose references show where the sources are."""

from collections.abc import Iterator

from l10n_transdb.workflow.project.survey.tree import CatalogGroup, ProjectTree, Proposal, common_folder


def find(tree: ProjectTree) -> Iterator[Proposal]:
    for folder in dict.fromkeys(group.folder for group in tree.unclaimed):
        yield from (proposal_for(group, tree) for group in tree.claim(folder))


def proposal_for(group: CatalogGroup, tree: ProjectTree) -> Proposal:
    template, cited = tree.template_of(group.folder, group.name), group.cited(tree.root)
    name = group.name or (template.stem if template else "messages")
    return Proposal(
        "catalogs", group.folder, name, template, [common_folder(cited) if cited else tree.root], group=group
    )
