export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --text: #1c2128; --faint: #59636e; --line: #d8dee4; --code: #f0f2f5;
  --red: #b3202c; --amber: #855b00; --green: #1a7036;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1318; --card: #181e25; --text: #e3e8ee; --faint: #9aa5b1; --line: #303943; --code: #222a33;
    --red: #ff8a85; --amber: #e3b341; --green: #62cf7f;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 64rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; background: var(--page); color: var(--text);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { margin: 0; font-size: 1.5rem; }
h1 span { color: var(--tone); }
p { margin: .25rem 0; white-space: pre-wrap; }
code, pre, h2 { font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
code, pre { font-size: .85rem; }
pre { margin: .35rem 0; padding: .5rem .75rem; border-radius: 6px; background: var(--code); overflow-x: auto; }
.breaking, .error, .failed { --tone: var(--red); }
.dangerous, .warning { --tone: var(--amber); }
.safe, .passed { --tone: var(--green); }
.accepted { --tone: var(--faint); }
form {
  position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .5rem; align-items: center;
  margin-top: .5rem; padding: .75rem 0; background: var(--page);
}
label, input[type=search] {
  padding: .3rem .7rem; border: 1px solid var(--line); border-radius: 6px; background: var(--card);
}
label { color: var(--tone); font-weight: 600; white-space: nowrap; cursor: pointer; }
label input { margin: 0 .2rem 0 0; accent-color: var(--tone); vertical-align: -1px; }
input[type=search] { flex: 1 1 14rem; color: inherit; font: inherit; }
output { flex-basis: 100%; color: var(--faint); font-size: .85rem; }
section {
  margin-bottom: .75rem; border: 1px solid var(--line); border-radius: 8px; background: var(--card);
  content-visibility: auto; contain-intrinsic-size: auto 10rem;
}
h2 { margin: 0; padding: .5rem 1rem; font-size: 1rem; }
article { padding: .5rem 1rem .5rem 7.5rem; border-top: 1px solid var(--line); position: relative; }
.severity {
  position: absolute; left: 1rem; top: .9rem; color: var(--tone); font-size: .75rem; letter-spacing: .03em;
  text-transform: uppercase;
}
.faint, summary { color: var(--faint); }
summary { cursor: pointer; }
details pre { white-space: pre-wrap; }
ul { margin: .25rem 0; padding-left: 1.25rem; }
.hits { margin: .5rem 0; padding-left: .75rem; border-left: 3px solid var(--tone); }
@media (max-width: 40rem) {
  article { padding-left: 1rem; }
  .severity { position: static; }
}
`;
