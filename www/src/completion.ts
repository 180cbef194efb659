// Which names fit at a place in a query.

import type { NameCount, XsiftIndex } from '../../pkg/dist/index.js';

export interface Completion {
  /** The stretch of the query that a chosen name replaces. */
  start: number;
  end: number;
  names: NameCount[];
}

const MOST = 50;
/** So much of the query before the caret is looked at, which bounds the patterns' backtracking. */
const REACH = 300;
const PART = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.\-]*`;
const TYPED = new RegExp(`(?<at>@|attribute::)?(?<prefix>${PART}(?::(?:${PART})?)?)?$`, 'u');
const REST = /^[\p{L}\p{M}\p{N}_.-]*/u;
const PLAIN_PATH = new RegExp(`^(?://?(?:\\*|${PART}(?::${PART})?))*//?$`, 'u');

export async function complete(
  index: XsiftIndex,
  query: string,
  caret: number,
  signal: AbortSignal,
): Promise<Completion | undefined> {
  const before = query.slice(0, caret);
  if (/['"]/.test(before.replace(/'[^']*'|"[^"]*"/g, ''))) return undefined;
  const { at = '', prefix = '' } = TYPED.exec(before.slice(-REACH))?.groups ?? {};
  const start = caret - prefix.length - at.length;
  const lead = query.slice(0, start);
  if (at + prefix === '' ? !/(\/|\[|::)$/.test(lead) : /[$\d]$/.test(lead)) return undefined;

  const context = contextOf(lead);
  const steps = at ? ['@*'] : prefix ? ['*'] : ['*', '@*'];
  const candidates = steps.map((step) => context + step).join(' | ');
  const names = await index.names(candidates, { prefix, limit: MOST, signal });
  const end = caret + (REST.exec(query.slice(caret))?.[0].length ?? 0);
  const isDone = names.every(({ step }) => step === query.slice(start, end));
  return isDone ? undefined : { start, end, names };
}

/** The path that leads here, less its predicates, if it is a plain one; otherwise anywhere. */
function contextOf(lead: string): string {
  if (lead.length > REACH) return '//';
  const path = lead
    .replace(/'[^']*'|"[^"]*"/g, '')
    .replace(/\[[^[\]]*\]/g, '')
    .replace(/^\s*(?:[\w-]+\(\s*)*/, '')
    .replace(/\[(?!\/)/g, '/');
  return PLAIN_PATH.test(path) ? path : '//';
}
