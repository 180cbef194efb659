// A constructed sheet, which a content security policy allows where it forbids inline styles.
// The colours follow the page's `color-scheme`.

const CSS = `
:host {
  --accent: var(--xsift-accent, light-dark(#0b6b63, #5fd0c3));
  --surface: light-dark(#fff, #192022);
  --line: light-dark(#d9dedc, #2f3a3d);
  --muted: light-dark(#566264, #9ba9aa);
  --danger: light-dark(#b3261e, #ff9d94);
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  display: block;
}
:host([hidden]) { display: none; }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
button {
  padding: 0.3em 0.9em; border: 1px solid var(--line); border-radius: 8px;
  background: var(--surface); color: inherit; font: inherit; cursor: pointer;
}
button:hover:enabled { border-color: var(--accent); }
button:disabled { opacity: 0.45; cursor: default; }

.bar { display: flex; gap: 0.5em; align-items: start; }
.query, .run { padding: 0.65em 0.9em; font-size: 1em; line-height: 1.5; }
.query {
  flex: 1; min-width: 0; border: 1px solid var(--line); border-radius: 8px;
  background: var(--surface); color: inherit; font-family: var(--mono);
  field-sizing: content; resize: none;
}
@supports not (field-sizing: content) { .query { min-height: 4.4em; resize: vertical; } }
.run { border-color: var(--accent); background: var(--accent); color: var(--surface); font-weight: 600; }
.examples { display: flex; flex-wrap: wrap; gap: 0.4em; margin-top: 0.75em; }
.example { border-radius: 1em; font-size: 0.82em; white-space: nowrap; }
.example[aria-current="true"] { border-color: var(--accent); color: var(--accent); }
@media (width < 36em) { .examples { flex-wrap: nowrap; padding: 3px; overflow-x: auto; } }

.summary {
  display: flex; flex-wrap: wrap; gap: 0 1em; align-items: baseline;
  justify-content: space-between; margin: 1.4em 0 0.6em;
}
.status { font-weight: 600; outline: none; scroll-margin: 1em; }
.about { color: var(--muted); font-size: 0.82em; }
.items { display: grid; gap: 0.7em; margin: 0; padding: 0; list-style: none; }
.item, .hint, .error {
  min-width: 0; border: 1px solid var(--line); border-radius: 8px;
  background: var(--surface); overflow-wrap: anywhere;
}
.place {
  display: flex; flex-wrap: wrap; gap: 0 0.9em; align-items: baseline; padding: 0.45em 1em;
  border-bottom: 1px solid var(--line); color: var(--muted); font-size: 0.8em;
}
.document { color: var(--accent); font-weight: 600; }
.path { font-family: var(--mono); font-size: 0.95em; }
.type { margin-left: auto; font-style: italic; }
.pager { display: flex; gap: 1em; align-items: center; justify-content: center; margin-top: 1em; }
.range { color: var(--muted); font-size: 0.9em; }

.xml { padding: 0.7em 1em 0.7em 1.9em; font: 0.84em/1.6 var(--mono); overflow-x: auto; }
.flow { min-width: 12em; min-height: 1lh; white-space: pre-wrap; }
.content { margin-left: 0.25em; padding-left: 1.3em; border-left: 1px solid var(--line); }
.content > .flow { white-space: pre-line; }
summary { position: relative; display: block; min-width: 12em; border-radius: 3px; cursor: pointer; }
summary:hover { background: color-mix(in srgb, var(--accent) 9%, transparent); }
summary::before {
  content: ""; position: absolute; top: 0.5em; left: -1em; width: 0.5em; height: 0.6em;
  background: var(--muted); clip-path: polygon(0 0, 100% 50%, 0 100%);
}
[open] > summary::before { rotate: 90deg; }
[open] > summary > .folded { display: none; }
.more { display: block; margin: 0.3em 0; color: var(--accent); }
mark { border-radius: 2px; background: light-dark(#ffe58a, #6b5200); color: inherit; }
.tag, .folded, .aside { color: var(--muted); }
.aside { font-style: italic; }
.name { color: light-dark(#1558b0, #82b8ff); }
.attribute { color: light-dark(#8a4b00, #f0b866); }
.value { color: light-dark(#1c6e35, #8fd6a0); }

.hint, .error { margin: 0; padding: 0.7em 1em; }
.error { border-color: var(--danger); }
.error p { margin: 0; color: var(--danger); }
.error pre { margin: 0 0 0.2em; font: 0.95em/2.4 var(--mono); white-space: pre-wrap; }
.caret { position: relative; }
.caret::after {
  content: "^"; position: absolute; top: 1.2em; left: 0;
  color: var(--danger); font-weight: 700; line-height: 1;
}
`;

let sheet: CSSStyleSheet | undefined;

export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(CSS);
  }
  return sheet;
}
