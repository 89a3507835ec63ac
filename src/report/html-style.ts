/** The page's whole style sheet. It follows the reader's light or dark setting; charts stay on white, as in print. */
export const HTML_STYLE = `
:root { color-scheme: light dark; --ink: #1b1f24; --faint: #59636e; --rule: #d8dee4; --paper: #fff; --tint: #f5f7f9;
  --accent: #0a66a8; --good: #11703a; --bad: #b3400a; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e6e9ed; --faint: #9aa5b1; --rule: #343b44; --paper: #14171b; --tint: #1d2228;
    --accent: #6cb8f0; --good: #5fd08a; --bad: #ffa066; }
}
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 2.5rem 1.25rem 4rem; max-width: 68rem; color: var(--ink); background: var(--paper);
  font: 15px/1.55 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0 0 1.25rem; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 3.5rem 0 .75rem; padding-top: 1.25rem; border-top: 2px solid var(--ink); font-size: 1.3rem; }
h3 { margin: 2rem 0 .6rem; font-size: 1.05rem; }
p { max-width: 50rem; white-space: pre-line; }
.lead { font-size: 1.25rem; font-weight: 600; line-height: 1.4; }
a { color: var(--accent); }
.warning { margin: .5rem 0; padding: .5rem .8rem; border-left: 3px solid var(--bad); background: var(--tint); }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr)); gap: .6rem; margin: 1rem 0; }
dl div { padding: .6rem .8rem; border-radius: 6px; background: var(--tint); }
dt { color: var(--faint); font-size: .85rem; }
dd { margin: 0; font-size: 1.1rem; font-weight: 600; font-variant-numeric: tabular-nums; }
.scroll { margin: 1rem 0; overflow: auto; }
.long { max-height: 36rem; }
table { border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
th, td { padding: .35rem .75rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
th { position: sticky; top: 0; background: var(--paper); color: var(--faint); vertical-align: bottom; }
tbody tr:hover { background: var(--tint); }
.number { text-align: right; }
td.number { white-space: nowrap; }
.yes { color: var(--good); font-weight: 600; }
.no { color: var(--bad); font-weight: 600; }
figure { width: fit-content; max-width: 100%; margin: 1.75rem 0; border: 1px solid var(--rule); border-radius: 6px;
  overflow: hidden; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; }
footer { margin-top: 3rem; color: var(--faint); font-size: .85rem; }
@media print { .long { max-height: none; } }
`;
