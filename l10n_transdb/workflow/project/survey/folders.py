"""Plain folders of catalogs, whose references show where the sources are."""

from collections.abc import Iterator

from l10n_transdb.workflow.project.survey.tree import CatalogGroup, ProjectTree, Sketch, common_folder


def find(tree: ProjectTree) -> Iterator[Sketch]:
    for folder in dict.fromkeys(group.folder for group in tree.unclaimed):
        yield from (sketch_for(group, tree) for group in tree.claim(folder))


def sketch_for(group: CatalogGroup, tree: ProjectTree) -> Sketch:
    template, cited = tree.template_of(group.folder, group.name), group.cited(tree.root)
    name = group.name or (template.stem if template else "messages")
    return Sketch("catalogs", group.folder, name, template, [common_folder(cited) if cited else tree.root], group=group)
