import { open as openIndex } from '../../pkg/dist/index.js';
import { indexBytes } from './xsift.mjs';

export { digest } from '../digest.mjs';

export async function open() {
  const index = await openIndex(await indexBytes(), { full: true });
  return { count: async (query) => (await index.query(query)).items[0].xml, close: index.close };
}

export const reopen = open;
