/**
 * The inspector is dark on any page, so that it is told from the app. Every rule is scoped to `.ppi`.
 * The text has no quotes or angle brackets, which React 18 would escape on a server.
 */
export const STYLES = `
.ppi { position: fixed; z-index: 9999; inset: auto 12px 12px auto; max-width: calc(100vw - 24px); border: 1px solid #39415a; border-radius: 10px;
  background: #151926; color: #e4e8f4; color-scheme: dark; font: 13px/1.5 system-ui, sans-serif; text-align: start; box-shadow: 0 4px 24px #0004; }
.ppi[data-open] { inset: auto 0 0; max-width: none; border-width: 1px 0 0; border-radius: 0; }
.ppi :where(h2, p, ul, ol, li, form, label, input, select, button, code, output, small, b) { all: revert; box-sizing: border-box; margin: 0; color: inherit; }
.ppi :where(input, select, button) { font: inherit; }
.ppi :where(code, output, input) { font: 12px/1.6 ui-monospace, monospace; overflow-wrap: anywhere; }
.ppi :focus-visible { outline: 2px solid #9db4ff; outline-offset: -2px; }
.ppi h2 { margin: 14px 0 6px; color: #a3adc8; font-size: 11px; letter-spacing: .07em; text-transform: uppercase; }
.ppi h2:first-child { margin-top: 0; }
.ppi :where(ul, ol) { padding: 0; list-style: none; }
.ppi li code { color: #b4bed9; }
.ppi label { display: grid; gap: 2px; color: #a3adc8; }
.ppi :where(input, select, button) { min-width: 0; padding: 4px 8px; border: 1px solid #566083; border-radius: 6px; background: #0d101a; color: #e4e8f4; }
.ppi ::placeholder { color: #8b95b2; }
.ppi button { cursor: pointer; }
.ppi button:disabled { opacity: .5; cursor: default; }
.ppi .ppi-toggle { width: 100%; padding: 8px 14px; border: 0; border-radius: 9px; background: none; font-weight: 600; text-align: start; }
.ppi .ppi-toggle code { margin-inline-start: 6px; color: #9db4ff; }
.ppi-panel:not([hidden]) { display: grid; grid-template: 100% / 1.15fr 1.2fr 1fr; height: min(350px, 50vh); border-top: 1px solid #39415a; }
.ppi-column { min-width: 0; padding: 12px 14px; overflow: auto; border-inline-end: 1px solid #39415a; }
.ppi-tree li { border-radius: 4px; }
.ppi-tree b { font-weight: 500; }
.ppi-tree [data-active] b { color: #9db4ff; font-weight: 700; }
.ppi-tree [aria-current] { background: #28304d; }
.ppi-findings li { margin-bottom: 6px; padding-inline-start: 8px; border-inline-start: 2px solid #ffcf7a; }
.ppi .ppi-params { display: flex; flex-wrap: wrap; gap: 4px; margin-top: 4px; }
.ppi-params li { padding: 0 6px; border-radius: 4px; background: #252b40; }
.ppi .ppi-pieces { display: flex; flex-wrap: wrap; align-items: start; gap: 4px 1px; margin: 8px 0; }
.ppi-pieces span { display: grid; }
.ppi-pieces code { padding: 1px 2px; border-bottom: 2px solid; font-size: 13px; }
.ppi-pieces small { padding: 0 2px; font-size: 10px; }
.ppi [data-kind=basename] { color: #a3adc8; }
.ppi [data-kind=param] { color: #86e3b0; }
.ppi [data-kind=pair] { color: #ffcf7a; }
.ppi [data-kind=query] { color: #8fd3ff; }
.ppi :is([data-kind=ignored], [data-kind=unmatched], [data-failed]) { color: #ff9f9f; }
.ppi [data-kind=ignored] code { text-decoration: line-through; }
.ppi-fields { display: grid; grid-template-columns: repeat(auto-fill, minmax(96px, 1fr)); gap: 6px; margin: 6px 0 8px; }
.ppi .ppi-result { display: flex; align-items: center; justify-content: space-between; gap: 8px; }
@media (max-width: 800px) {
  .ppi-panel:not([hidden]) { display: block; overflow: auto; }
  .ppi-column { border-inline-end: 0; border-bottom: 1px solid #39415a; }
}
`
