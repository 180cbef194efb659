import { open as openIndex } from '../../pkg/dist/index.js';

export { digest } from '../digest.mjs';
export { reopen } from './xsift.mjs';

export async function open() {
  const index = await openIndex('/index.xsift', { full: true });
  return { count: async (query) => (await index.query(query)).items[0].xml, close: index.close };
}
