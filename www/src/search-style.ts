// The colours follow the page's `color-scheme`. Sizes are in `em` of a size of our own, since
// themes change both the root's and their header's.

export const SEARCH_CSS = `
:host {
--a: var(--xsift-accent, light-dark(#0b6b63, #5fd0c3));
--b: var(--xsift-background, light-dark(#fff, #192022));
--t: var(--xsift-text, light-dark(#1b2426, #e4eaea));
--m: var(--xsift-muted, light-dark(#566264, #9ba9aa));
--l: 1px solid var(--xsift-border, light-dark(#c5cdcb, #3c494c));
--r: var(--xsift-radius, 8px);
display: block;
}
:host([hidden]), [hidden], p:empty, .filters:empty { display: none !important; }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--a); outline-offset: -1px; }
.frame { font: var(--xsift-font, 16px/1.4 system-ui, sans-serif); color: var(--t); text-align: start; white-space: normal; }
input, button, dialog, [popover] { margin: 0; padding: 0; border: var(--l); border-radius: var(--r); background: var(--b); color: inherit; font: inherit; }
button { padding: .2em .7em; cursor: pointer; }
button:hover { border-color: var(--a); }
input, .opener { width: 100%; min-width: 0; padding: .45em .75em; appearance: none; }
.opener, .bar { display: flex; gap: .6em; justify-content: space-between; }
.opener, ::placeholder, .status, .excerpt, small { color: var(--m); opacity: 1; }
kbd { font: inherit; font-size: .8em; align-self: center; }
dialog, [popover] { box-shadow: 0 8px 30px #0004; }
dialog[open], dialog .panel, :popover-open { display: flex; flex-direction: column; min-height: 0; }
[popover] { inset: auto; }
dialog { width: 40em; max-width: 94vw; max-height: 80dvh; margin: 10dvh auto auto; }
dialog::backdrop { background: #0008; }
dialog .bar { padding: .75em; }
p, .filters { flex: none; margin: .5em 1em; font-size: .875em; overflow-wrap: anywhere; }
.correction { margin-top: 0; }
.live { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.error { color: var(--xsift-error, light-dark(#b3261e, #ff9d94)); }
.error button { display: block; margin-top: .5em; color: var(--t); }
.filters { max-height: 6.5em; margin-top: 0; overflow: auto; }
.filters div { display: flex; flex-wrap: wrap; gap: .35em; align-items: baseline; margin-bottom: .35em; }
[aria-pressed=true] { border-color: var(--a); background: var(--a); color: var(--b); }
.list { overflow: auto; overscroll-behavior: contain; }
[role=option] { display: block; padding: .55em .875em; border-top: var(--l); color: inherit; text-decoration: none; overflow-wrap: anywhere; cursor: pointer; }
[role=option]:hover, [aria-selected=true] { background: color-mix(in srgb, var(--a) 9%, transparent); }
[aria-selected=true] { outline: 2px solid var(--a); outline-offset: -2px; border-radius: var(--r); }
.title, .more[role] { color: var(--a); font-weight: 600; }
.title, .heading, .excerpt { display: block; }
.heading, .excerpt, .section { font-size: .875em; }
.section[role] { padding: .3em 1em .3em 2em; border: 0; }
.heading::before, .section::before { content: "# " / ""; color: var(--m); }
.more { text-align: center; }
mark { border-radius: 2px; background: var(--xsift-mark, light-dark(#ffe58a, #6b5200)); color: var(--t); }
@media (width < 36em) {
dialog { width: 100%; max-width: none; height: 100dvh; max-height: none; margin: 0; border: 0; border-radius: 0; }
kbd { display: none; }
}
@media (forced-colors: active) { [aria-pressed=true] { text-decoration: underline; } }
`;
