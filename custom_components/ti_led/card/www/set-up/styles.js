/** The looks of set-up mode's footer. */

export const FOOTER = /* css */ `
  footer, .task { display: grid; gap: 8px; grid-template-columns: 100%; }
  /* It stays on the screen while a tall board scrolls behind it. */
  footer { position: sticky; bottom: 0; z-index: 1; margin-top: auto; padding: 8px 10px 10px; }
  footer { background: var(--card-background-color, #fff); }
  footer { border-top: 1px solid var(--divider-color, #e0e0e0); }
  footer p { color: var(--faint-ink); text-align: center; overflow-wrap: anywhere; }
  footer p:empty { margin-top: -8px; }
  footer :is(.error, .question) { font-size: var(--ha-font-size-m, 14px); line-height: 20px; }
  /* The footer says it, where a phone has it in sight. */
  .setting-up .notice { display: none; }
  footer .error { color: var(--alarm); }
  footer .question { color: inherit; }
  footer :is([aria-disabled="true"], :disabled, [inert], form:has([readonly])) { opacity: .35; cursor: default; }

  .row, form, .trims label { display: flex; align-items: center; gap: 6px; }
  .row { justify-content: space-between; }
  .row.top { align-items: start; }
  .row.top select { flex: none; }
  .row.ends { flex-wrap: wrap; }
  form, .trims, .wide { flex: 1; min-width: 0; }
  .tabs { display: flex; flex-wrap: wrap; padding: 3px; border-radius: var(--radius); }
  .tabs { background: var(--well); }
  .tabs:not(:has(> :not([hidden]) ~ :not([hidden]))) { visibility: hidden; }
  .tabs button { flex: auto; height: 30px; padding: 0 10px; white-space: nowrap; }
  .tabs button { border-radius: calc(var(--radius) - 3px); }
  .tabs [aria-pressed="true"] { background: var(--unlit); }
  .text { height: 36px; padding: 0 12px; border-radius: 18px; font-weight: 500; line-height: 36px; }
  .text { color: var(--accent); white-space: nowrap; text-decoration: none; }
  .text[aria-pressed="true"] { background: color-mix(in srgb, currentColor 15%, transparent); }
  .filled { padding: 0 16px; color: var(--text-primary-color, #fff); background: var(--accent); }

  input { flex: 1; min-width: 0; height: 40px; accent-color: var(--accent); }
  input[type="text"], select { border: 0; border-radius: var(--radius); background: var(--well); }
  /* A phone zooms in on anything smaller than 16 px. */
  input[type="text"] { padding: 0 12px; font-size: 16px; }
  select { min-width: 0; height: 36px; padding: 0 6px; font: inherit; color: inherit; }
  option, optgroup { background: var(--card-background-color, #fff); }
  .offer { display: flex; align-items: center; gap: 10px; padding-inline: 8px; cursor: pointer; }
  .offer input { flex: none; width: 20px; height: 20px; margin: 0; }
  .offer span { min-width: 0; line-height: 18px; }
  .offer small { display: block; color: var(--faint-ink); font-size: var(--ha-font-size-s, 12px); }
  /* A line that came and went would move the pad under the finger. */
  .offer small { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .trims span { min-width: 2ch; font-variant-numeric: tabular-nums; }

  .pad { display: grid; grid-template-columns: repeat(var(--across), 1fr); gap: 4px; }
  /* Three and a half rows, so that it is plain that there are more. */
  .pad { max-height: 148px; padding: 2px; overflow: hidden auto; scrollbar-width: thin; }
  .pad button { height: 38px; border-radius: 8px; font-weight: 500; }
  .pad button { background: color-mix(in srgb, var(--own, var(--accent)) 25%, transparent); }

  .palette { display: flex; flex-wrap: wrap; justify-content: center; gap: 8px; padding: 4px; }
  .palette > * { flex: none; width: 36px; height: 36px; padding: 0; border-radius: 50%; }
  .palette > * { border: 1px solid var(--divider-color, #e0e0e0); cursor: pointer; }
  .palette button { background: linear-gradient(var(--own), var(--own)), #24262b; }
  .palette input { padding: 5px; background: conic-gradient(red, #ff0, lime, cyan, blue, #f0f, red); }
  .palette input::-webkit-color-swatch-wrapper { padding: 0; }
  .palette input::-webkit-color-swatch { border: 0; border-radius: 50%; }
  .palette input::-moz-color-swatch { border: 0; border-radius: 50%; }
  .palette .chosen { outline: 2px solid var(--accent); outline-offset: 2px; }

  .sensors { flex-wrap: wrap; }
  .sensors label { flex: 1 1 220px; min-width: 0; display: grid; gap: 2px; }
  .sensors span { font-size: var(--ha-font-size-s, 12px); }
  .sensors select { height: 40px; }
  .sensors fieldset { flex: 1 1 100%; min-width: 0; display: flex; flex-wrap: wrap; gap: 6px; }
  .sensors fieldset { align-items: end; margin: 0; padding: 0; border: 0; }
  .sensors fieldset label { flex: 1 1 100px; }
  .sensors fieldset label:last-child { flex: 2 1 200px; }
  .sensors input { width: 100%; }

  @media (hover: hover) {
    .text:not(.filled):hover { background-color: var(--unlit); }
  }
`;
