// Runs in the page: xsift's API.

import { open } from '/pkg/dist/index.js';

const index = await open('/xsift/manifest.json');

/** The URLs of the first results, once their titles and excerpts are ready. */
export async function find(words, limit) {
  const { results } = await index.search(words, { limit });
  return results.map(({ url }) => url);
}
