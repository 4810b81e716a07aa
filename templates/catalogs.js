// Which catalog of an earlier report each file is, so that work follows the message from report to report.
// A header changes with each release, and a path with the folder that the report was made in. So a catalog is known
// by its language, the end of its path, and a sample of its messages.

const SAMPLE_SIZE = 32;
const LEAST_OVERLAP = 1 / 3;

const endAlike = (one, other) => `/${one}`.endsWith(`/${other}`) || `/${other}`.endsWith(`/${one}`);

function likeness(file, { language, path, sample }) {
  if (language !== file.language || !endAlike(path, file.path)) return 0;
  const overlap = sample.filter((id) => file.entries.has(id)).length / sample.length;
  return overlap >= LEAST_OVERLAP ? overlap + (path === file.path) * LEAST_OVERLAP : 0;
}

/** Gives each file the `key` that its work is stored under. */
function recogniseCatalogs() {
  const known = kept
    .keys()
    .filter((key) => key.startsWith("catalog:"))
    .map((key) => ({ ...kept.read(key), key: key.slice("catalog:".length) }))
    .filter(({ sample }) => isTexts(sample));
  const pairs = files.flatMap((file) =>
    known.map((catalog) => ({ file, catalog, score: likeness(file, catalog) })).filter(({ score }) => score),
  );
  for (const { file, catalog } of pairs.sort((a, b) => b.score - a.score)) {
    if (file.key || catalog.isTaken) continue;
    catalog.isTaken = true;
    file.key = catalog.key;
    file.longestPath = catalog.path.length > file.path.length ? catalog.path : file.path;
  }
  for (const file of files) {
    file.key ??= file.id;
    if (file.longestPath) rememberCatalog(file);
  }
}

function rememberCatalog(file) {
  const sample = [...file.entries.keys()].sort().slice(0, SAMPLE_SIZE);
  const path = file.longestPath ?? file.path;
  file.isRemembered = kept.write(`catalog:${file.key}`, { language: file.language, path, sample });
}
