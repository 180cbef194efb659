// Reads the XML that the engine writes: well-formed, with double quotes, no DTD and no CDATA.
// Not DOMParser, which would build all of a subtree when only its top is shown, and stops at a
// fixed depth.

export interface Token {
  kind: 'start' | 'end' | 'empty' | 'text' | 'comment' | 'instruction';
  start: number;
  end: number;
}

/** A stretch of XML that cuts no tag and no element. */
export interface Range {
  start: number;
  end: number;
}

/** A node: one token, or an element with content. */
export interface Part extends Range {
  first: Token;
  content?: Range;
}

function tokenAt(xml: string, start: number): Token {
  const upTo = (kind: Token['kind'], closer: string, from: number): Token => {
    const at = xml.indexOf(closer, start + from);
    return { kind, start, end: at < 0 ? xml.length : at + closer.length };
  };
  if (xml[start] !== '<') {
    const at = xml.indexOf('<', start);
    return { kind: 'text', start, end: at < 0 ? xml.length : at };
  }
  if (xml[start + 1] === '!') return upTo('comment', '-->', 4);
  if (xml[start + 1] === '?') return upTo('instruction', '?>', 2);
  if (xml[start + 1] === '/') return upTo('end', '>', 2);
  let at = start;
  for (let quoted = false; at < xml.length && (quoted || xml[at] !== '>'); at++) {
    if (xml[at] === '"') quoted = !quoted;
  }
  return { kind: xml[at - 1] === '/' ? 'empty' : 'start', start, end: at + 1 };
}

export function* tokens(xml: string, range: Range): Generator<Token> {
  for (let at = range.start; at < range.end; ) {
    const token = tokenAt(xml, at);
    token.end = Math.min(token.end, range.end);
    at = token.end;
    yield token;
  }
}

/** An element's XML declares every prefix in scope. Those that it never uses are only clutter. */
export function withoutUnusedPrefixes(xml: string): string {
  const { kind, end } = tokenAt(xml, 0);
  if (kind !== 'start' && kind !== 'empty') return xml;
  // Other values are matched too, so that no match can start inside one.
  const declarations = / xmlns:([^\s=]+)="[^"]*"|"[^"]*"/g;
  const tag = xml.slice(0, end).replace(declarations, (found, prefix?: string) => {
    return prefix === undefined || xml.includes(`${prefix}:`) ? found : '';
  });
  return tag + xml.slice(end);
}

/** The outermost nodes of a range. Each costs its own length, when it is asked for. */
export function* parts(xml: string, range: Range): Generator<Part> {
  let depth = 0;
  let first: Token | undefined;
  for (const token of tokens(xml, range)) {
    first ??= token;
    if (token.kind === 'start') depth++;
    if (token.kind === 'end') depth--;
    if (depth > 0) continue;
    const content = first === token ? undefined : { start: first.end, end: token.start };
    yield { first, content, start: first.start, end: token.end };
    first = undefined;
  }
}
