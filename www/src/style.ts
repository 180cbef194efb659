// A constructed sheet, which a content security policy allows where it forbids inline styles.
// The colours follow the page's `color-scheme`.

const CSS = `
:host {
  --accent: var(--xsift-accent, light-dark(#0b6b63, #5fd0c3));
  --surface: light-dark(#fff, #192022);
  --line: light-dark(#d9dedc, #2f3a3d);
  --muted: light-dark(#566264, #9ba9aa);
  --danger: light-dark(#b3261e, #ff9d94);
  --tint: color-mix(in srgb, var(--accent) 9%, transparent);
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;
  display: block;
}
:host([hidden]), [hidden] { display: none !important; }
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
  display: block; width: 100%; max-height: 50vh; border: 1px solid var(--line); border-radius: 8px;
  background: var(--surface); color: inherit; font-family: var(--mono);
  field-sizing: content; resize: none;
}
@supports not (field-sizing: content) { .query { min-height: 4.4em; resize: vertical; } }
.run { border-color: var(--accent); background: var(--accent); color: var(--surface); font-weight: 600; }
.box { position: relative; flex: 1; min-width: 0; }
.names {
  position: absolute; z-index: 2; top: calc(100% + 4px); width: min(22em, 100%); max-height: 15em;
  padding: 0.25em; overflow-y: auto; border: 1px solid var(--line); border-radius: 8px;
  background: var(--surface); box-shadow: 0 6px 20px #0003;
}
[role="option"] { display: flex; gap: 1em; align-items: baseline; padding: 0.2em 0.65em; border-radius: 5px; cursor: pointer; }
[role="option"]:hover, [aria-selected="true"] { background: var(--tint); }
[aria-selected="true"] { outline: 2px solid var(--accent); outline-offset: -2px; }
code { font: 0.9em var(--mono); overflow-wrap: anywhere; }
.count { margin-left: auto; color: var(--muted); font-size: 0.85em; font-variant-numeric: tabular-nums; white-space: nowrap; }
.examples:empty { display: none; }
.examples { display: flex; flex-wrap: wrap; gap: 0.4em; margin-top: 0.75em; }
.example { border-radius: 1em; font-size: 0.82em; white-space: nowrap; }
.example[aria-current="true"] { border-color: var(--accent); color: var(--accent); }
@media (width < 36em) { .examples { flex-wrap: nowrap; padding: 3px; overflow-x: auto; } }

.summary {
  display: flex; flex-wrap: wrap; gap: 0 1em; align-items: baseline;
  justify-content: space-between; margin-bottom: 0.6em;
}
.status { font-weight: 600; outline: none; scroll-margin: 1em; }
.tools { display: flex; gap: 0.4em; margin-left: auto; }
.tool { font-size: 0.82em; }
.tool[aria-expanded="true"] { border-color: var(--accent); color: var(--accent); }
.plan {
  margin: 0 0 0.8em; padding: 0.8em 1.1em; border-radius: 8px; background: var(--tint);
  font: 0.82em/1.6 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere;
}
.plan:empty { display: none; }
.notice:not(:empty) { margin-bottom: 0.8em; }
.loading { display: flex; flex-wrap: wrap; gap: 0 1em; align-items: center; }
progress { flex: 1; accent-color: var(--accent); }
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
.score { margin-left: auto; color: var(--accent); font-variant-numeric: tabular-nums; }
.type + .score { margin-left: 0; }
.pager { display: flex; gap: 1em; align-items: center; justify-content: center; margin-top: 1em; }
.range { color: var(--muted); font-size: 0.9em; }

.xml { padding: 0.7em 1em 0.7em 1.9em; font: 0.84em/1.6 var(--mono); overflow-x: auto; }
.flow { min-width: 12em; min-height: 1lh; white-space: pre-wrap; }
.content { margin-left: 0.25em; padding-left: 1.3em; border-left: 1px solid var(--line); }
.content > .flow { white-space: pre-line; }
.xml summary { position: relative; display: block; min-width: 12em; border-radius: 3px; cursor: pointer; }
.xml summary:hover { background: var(--tint); }
.xml summary::before, .toggle::before {
  content: ""; position: absolute; top: 0.5em; left: -1em; width: 0.5em; height: 0.6em;
  background: var(--muted); clip-path: polygon(0 0, 100% 50%, 0 100%);
}
.xml [open] > summary::before, .toggle[aria-expanded="true"]::before { rotate: 90deg; }
[open] > summary > .folded { display: none; }
.more { display: block; margin: 0.3em 0; color: var(--accent); }
mark { border-radius: 2px; background: light-dark(#ffe58a, #6b5200); color: inherit; }
.tag, .folded, .aside { color: var(--muted); }
.aside { font-style: italic; }
.name, .step { color: light-dark(#1558b0, #82b8ff); }
.attribute, .of-attribute { color: light-dark(#8a4b00, #f0b866); }
.value { color: light-dark(#1c6e35, #8fd6a0); }

.hint, .error { margin: 0; padding: 0.7em 1em; }
.error { border-color: var(--danger); }
.error p { margin: 0; white-space: pre-line; color: var(--danger); }
.error .retry { margin-top: 0.6em; }
.error pre { margin: 0 0 0.2em; font: 0.95em/2.4 var(--mono); white-space: pre-wrap; }
.caret { position: relative; }
.caret::after {
  content: "^"; position: absolute; top: 1.2em; left: 0;
  color: var(--danger); font-weight: 700; line-height: 1;
}

.frame { container-type: inline-size; border-radius: 8px; }
.dropping { outline: 2px dashed var(--accent); outline-offset: 8px; background: var(--tint); }
.panes { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1.4em; margin-top: 1.4em; }
@container (width > 50em) { .panes { grid-template-columns: minmax(0, 1fr) 19em; } }
.side, .overview { display: flex; flex-direction: column; gap: 0.7em; }
.side { font-size: 0.9em; }
.side ul { margin: 0; padding: 0; list-style: none; }
.panel, .warnings { border: 1px solid var(--line); border-radius: 8px; background: var(--surface); }
.side summary { padding: 0.5em 0.9em; border-radius: 8px; font-weight: 600; cursor: pointer; }
.warnings p { margin: 0 0.9em 0.6em; overflow-wrap: anywhere; }
.outline { max-height: 24em; padding: 2px 0.5em 0.5em; overflow: auto; }
.level .level { min-width: 11em; margin-left: 0.85em; border-left: 1px solid var(--line); }
.entry { position: relative; padding-left: 1.75em; }
.entry button { min-height: 24px; border: 0; border-radius: 5px; background: none; }
.entry button:hover { background: var(--tint); }
.toggle { position: absolute; left: 0; width: 1.75em; padding: 0; }
.toggle::before { top: 0.55em; left: 0.65em; }
.choice { display: flex; gap: 0.6em; align-items: baseline; width: 100%; padding: 0.15em 0.4em; text-align: left; }
.index { padding: 0 0.9em 0.7em; }
.about { margin: 0; color: var(--muted); font-size: 0.88em; }
.sizes-bar { display: flex; gap: 1px; height: 0.9em; margin: 0.6em 0; overflow: hidden; border-radius: 4px; }
.sizes-bar span, .sizes-key li::before { background: var(--hue); forced-color-adjust: none; }
.sizes-key li { display: flex; gap: 0.5em; align-items: center; font-size: 0.92em; }
.sizes-key li::before { content: ""; width: 0.7em; height: 0.7em; border-radius: 2px; }
.hue-0 { --hue: #1f9e8f; } .hue-1 { --hue: #4a86d9; } .hue-2 { --hue: #e0a030; }
.hue-3 { --hue: #a673cf; } .hue-4 { --hue: #dc6a5c; } .hue-5 { --hue: #86b84a; }
.hue-6 { --hue: #93a0a1; }
.picker {
  display: flex; gap: 0.8em; align-items: center; padding: 0.7em 0.9em;
  border: 1px dashed var(--muted); border-radius: 8px;
}
.picker button { flex: none; }
.picker span { color: var(--muted); font-size: 0.85em; line-height: 1.3; }
`;

let sheet: CSSStyleSheet | undefined;

export function styleSheet(): CSSStyleSheet {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(CSS);
  }
  return sheet;
}
