// Colours XML. What is shown is the source, character for character.

import { type Child, element } from './dom.js';
import { type Marked, pieces } from './marks.js';
import { type Range, type Token, tokens } from './markup.js';

const TAG_PIECE = /(?<value>"[^"]*")|(?<=^<\/?)(?<name>[^\s/>]+)|(?<attribute>[^\s"=]+)(?==)|./gs;

export function highlightToken(source: string, kind: Token['kind']): Child {
  if (kind === 'text') return source;
  if (kind === 'comment' || kind === 'instruction') return element('span', 'aside', source);
  const tag = element('span', 'tag');
  for (const { 0: piece, groups = {} } of source.matchAll(TAG_PIECE)) {
    const role = Object.keys(groups).find((key) => groups[key] !== undefined);
    tag.append(role ? element('span', role, piece) : piece);
  }
  return tag;
}

/** One child for each token, and several for a long text, so that a reader can stop anywhere. */
export function* highlight(xml: Marked, range: Range): Generator<Child> {
  for (const token of tokens(xml.source, range)) {
    if (token.kind === 'text') yield* pieces(xml, token);
    else yield highlightToken(xml.source.slice(token.start, token.end), token.kind);
  }
}
