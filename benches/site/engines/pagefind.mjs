// Runs in the page: Pagefind's API.

import { search } from '/pagefind/pagefind.js';

/** The URLs of the first results, once their titles and excerpts are ready. */
export async function find(words, limit) {
  const { results } = await search(words);
  const loaded = await Promise.all(results.slice(0, limit).map((result) => result.data()));
  return loaded.map(({ url }) => url);
}
