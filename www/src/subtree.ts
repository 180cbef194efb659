// Shows XML as a collapsible tree. Only what is open is built, and long content comes in batches,
// so the size and depth of a subtree do not decide the size of the page.

import { button, type Child, element } from './dom.js';
import { highlight, highlightToken } from './highlight.js';
import { type Marked, type Matches, marksIn, markText, markXml, pieces } from './marks.js';
import { type Part, parts, type Range, withoutUnusedPrefixes } from './markup.js';

/** An element up to this long is one line, with nothing to fold. */
const SHORT = 120;
/** Folds start open until a subtree has this many rows. */
const OPEN_ROWS = 24;
/** So many more are spent on the way to marks. */
const MARKED_ROWS = 100;
const ROW_BATCH = 30;
const FLOW_BATCH = 100;

interface Budget {
  rows: number;
}

export function showXml(
  source: string,
  matches: Matches,
  openRows: number = OPEN_ROWS,
): HTMLElement {
  const xml = markXml(withoutUnusedPrefixes(source), matches);
  return rows(xml, { start: 0, end: xml.source.length }, { rows: openRows });
}

export function showText(text: string, matches: Matches): HTMLElement {
  const all = pieces(markText(text, matches), { start: 0, end: text.length });
  return inBatches(element('div', 'flow'), all, FLOW_BATCH);
}

function rows(xml: Marked, range: Range, budget: Budget): HTMLElement {
  function* each(): Generator<Child> {
    for (const part of parts(xml.source, range)) {
      if (part.first.kind !== 'text' || hasWords(xml.source, part)) yield row(xml, part, budget);
    }
  }
  return inBatches(element('div', 'rows'), each(), ROW_BATCH);
}

/** Recurses through open folds only, and each of those spends a row of the budget. */
function row(xml: Marked, part: Part, budget: Budget): HTMLElement {
  budget.rows--;
  const { content } = part;
  if (!content || isOneLine(xml.source, part)) return flow(xml, part);

  const endTag = (): Child => highlightToken(xml.source.slice(content.end, part.end), 'end');
  const startTag = highlightToken(xml.source.slice(part.start, content.start), 'start');
  const summary = element('summary', '', startTag, element('span', 'folded', '…', endTag()));
  const fold = element('details', '', summary);
  const fill = (left: Budget): void => {
    if (fold.childElementCount > 1) return;
    const body = isProse(xml.source, content)
      ? flow(xml, trim(xml.source, content))
      : rows(xml, content, left);
    fold.append(element('div', 'content', body), element('div', 'flow', endTag()));
  };
  fold.addEventListener('toggle', () => fill({ rows: OPEN_ROWS }));
  if (budget.rows > (marksIn(xml, content).next().done ? 0 : -MARKED_ROWS)) {
    fill(budget);
    fold.open = true;
  }
  return fold;
}

function flow(xml: Marked, range: Range): HTMLElement {
  return inBatches(element('div', 'flow'), highlight(xml, range), FLOW_BATCH);
}

function isOneLine(xml: string, { start, end }: Range): boolean {
  return end - start <= SHORT && !xml.slice(start, end).includes('\n');
}

/** Whether text stands among the first children: then a row for each would break up sentences. */
function isProse(xml: string, content: Range): boolean {
  let seen = 0;
  for (const part of parts(xml, content)) {
    if (part.first.kind === 'text' && hasWords(xml, part)) return true;
    if (++seen === ROW_BATCH) break;
  }
  return false;
}

function hasWords(xml: string, { start, end }: Range): boolean {
  return /[^ \t\r\n]/.test(xml.slice(start, end));
}

function trim(xml: string, { start, end }: Range): Range {
  const source = xml.slice(start, end);
  return { start: end - source.trimStart().length, end: start + source.trimEnd().length };
}

/** Fills `parent` with one batch, and a button for the next while there is one. */
function inBatches(parent: HTMLElement, children: Iterator<Child>, size: number): HTMLElement {
  let next = children.next();
  const more = button('more', 'Show more', () => {
    more.before(...take());
    if (next.done) more.remove();
  });
  function take(): Child[] {
    const batch: Child[] = [];
    for (; !next.done && batch.length < size; next = children.next()) batch.push(next.value);
    return batch;
  }
  parent.append(...take());
  if (!next.done) parent.append(more);
  return parent;
}
