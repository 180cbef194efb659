import { open as openIndex } from '../../pkg/dist/index.js';

/** So that no run gains from anything that an earlier one left in the index's memory. */
export const reopen = true;

export function open() {
  return openIndex('/index.xsift');
}
