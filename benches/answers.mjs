// The check that the engines' answers agree.

/** Each engine's runs of a query, as `[engine, run]`. `list` is `queries`, `pages` or `writes`. */
function runsOf({ engines }, list, at) {
  return Object.entries(engines).flatMap(([engine, measured]) =>
    (measured[list]?.[at].samples ?? []).map((run) => [engine, run]),
  );
}

function said({ count, hash, error }) {
  if (count === undefined) return error ?? 'overran';
  return hash === undefined ? String(count) : `${count} hits with the hash ${hash}`;
}

/** A page must be full, unless the query has fewer hits. */
function expectedOf({ queries, engines }, { id, hits, expected }) {
  if (!Number.isInteger(hits)) return expected;
  const { samples } = engines.xsift.queries[queries.findIndex((entry) => entry.id === id)];
  return Math.min(hits, samples[0].count);
}

/** A line for each query that xsift did not answer, or that has two answers. */
export function disagreements(result) {
  return ['queries', 'pages', 'writes'].flatMap((list) =>
    (result[list] ?? []).flatMap((entry, at) => {
      const expected = expectedOf(result, entry);
      const runs = runsOf(result, list, at).filter(
        ([engine, { count }]) => engine === 'xsift' || count !== undefined,
      );
      const isRight = ([, run]) =>
        Number.isInteger(run.count) &&
        run.count === (expected ?? run.count) &&
        said(run) === said(runs[0][1]);
      if (runs.every(isRight)) return [];
      const answers = new Set(runs.map(([engine, run]) => `${engine}: ${said(run)}`));
      if (expected !== undefined) answers.add(`expected: ${expected}`);
      return [`${result.name} ${entry.id}: ${[...answers].join('; ')}`];
    }),
  );
}

/** A line for each query on which a peer failed, and each whose answer nothing confirms. */
export function gaps(result) {
  if (Object.keys(result.engines).length === 1) return [];
  return result.queries.flatMap(({ id, expected }, at) => {
    const runs = runsOf(result, 'queries', at).filter(([engine]) => engine !== 'xsift');
    const lines = runs
      .filter(([, { error }]) => error !== undefined)
      .map(([engine, { error }]) => `${engine} failed on ${id}: ${error.split('\n')[0]}`);
    const isConfirmed = expected !== undefined || runs.some(([, run]) => run.count !== undefined);
    return isConfirmed ? lines : [...lines, `No peer confirmed the answer to ${id}.`];
  });
}
