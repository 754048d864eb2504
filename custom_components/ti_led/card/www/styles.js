/** The card's looks. Colours and shapes come from the theme's variables. */

import { FOOTER } from "./set-up/styles.js";

const FRAME = /* css */ `
  :host { display: block; height: 100%; }
  * { box-sizing: border-box; }
  [hidden] { display: none !important; }

  .card {
    --ink: var(--primary-text-color, #212121);
    --faint-ink: var(--secondary-text-color, #727272);
    --accent: var(--primary-color, #009ac7);
    --alarm: var(--error-color, #db4437);
    --lit: var(--state-light-active-color, #ffc107);
    --well: color-mix(in srgb, var(--ink) 4%, transparent);
    --unlit: color-mix(in srgb, var(--ink) 11%, transparent);
    --heat: .55;
    --radius: var(--ha-border-radius-lg, 12px);
    container-type: inline-size;
    display: flex;
    flex-direction: column;
    height: 100%;
    /* If this were hidden, the footer would stick to the card and not to the screen. */
    overflow: clip;
    color: var(--ink);
    background: var(--ha-card-background, var(--card-background-color, #fff));
    backdrop-filter: var(--ha-card-backdrop-filter, none);
    border: var(--ha-card-border-width, 1px) solid
      var(--ha-card-border-color, var(--divider-color, #e0e0e0));
    border-radius: var(--ha-card-border-radius, 12px);
    box-shadow: var(--ha-card-box-shadow, none);
  }

  .card.dark { --heat: .95; --well: color-mix(in srgb, #000 24%, transparent); }

  button, input { font: inherit; color: inherit; }
  button { padding: 0; border: 0; background: none; cursor: pointer; }
  button { -webkit-tap-highlight-color: transparent; }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
  svg { flex: none; width: 24px; height: 24px; fill: none; stroke: currentColor; }
  svg { stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
  h2, header p, .name, .status { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }

  header { display: flex; align-items: center; gap: 10px; padding: 10px 6px 6px 10px; }
  header > div { flex: 1; min-width: 0; }
  h2 { margin: 0; font-size: var(--ha-font-size-m, 14px); font-weight: 500; line-height: 20px; }
  p { margin: 0; font-size: var(--ha-font-size-s, 12px); line-height: 16px; letter-spacing: .4px; }
  .warnings { color: var(--alarm); font-weight: 500; }
  .warnings:not(:empty)::after { content: " · "; color: var(--ink); font-weight: 400; }
  .badge, .round { flex: none; display: grid; place-items: center; border-radius: 50%; }
  .badge { width: 36px; height: 36px; color: var(--state-inactive-color, #9e9e9e); }
  .badge { background: color-mix(in srgb, currentColor 20%, transparent); }
  .badge.lit { color: var(--lit); }
  .round { width: 40px; height: 40px; color: var(--faint-ink); }
  .round[aria-pressed="true"] { color: var(--accent); }
  .round[aria-pressed="true"] { background: color-mix(in srgb, currentColor 15%, transparent); }

  .master { flex: none; display: flex; align-items: center; gap: 8px; white-space: nowrap; }
  .master { font-size: var(--ha-font-size-s, 12px); color: var(--faint-ink); }
  .master input { flex: auto; width: 120px; height: 32px; margin: 0; touch-action: pan-y; }
  .master input:enabled { cursor: pointer; }
  .master .figure { width: 5.5ch; color: var(--ink); font-variant-numeric: tabular-nums; text-align: end; }
  .master:has(:disabled) { opacity: .5; }
  /* Beside the title it would leave no room for a warning. */
  @container (width < 560px) {
    header { flex-wrap: wrap; row-gap: 0; }
    .master { order: 1; width: 100%; margin-bottom: -6px; padding-inline: 4px 8px; }
  }

  .notice {
    display: flex;
    align-items: center;
    gap: 10px;
    margin: 4px 10px 6px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: color-mix(in srgb, var(--warning-color, #ffa600) 14%, transparent);
    overflow-wrap: anywhere;
  }
  .notice svg { color: var(--warning-color, #ffa600); }
`;

const BOARD = /* css */ `
  .board {
    --columns: 4;
    --gap: 6px;
    display: grid;
    gap: var(--gap);
    align-content: start;
    grid-template-columns: 100%;
    padding: 4px 10px 10px;
    overflow: hidden auto;
    scrollbar-width: thin;
    user-select: none;
    -webkit-user-select: none;
    -webkit-touch-callout: none;
  }
  .board:empty { padding: 2px; }
  .large, .vast { max-height: 80vh; }
  .setting-up :is(.large, .vast) { max-height: 55vh; }
  .stale .board { opacity: .5; }
  @container (width < 320px) { .board { --columns: 3; } }
  @container (width < 245px) { .board { --columns: 2; } }
  @container (width > 640px) { .board { --columns: 8; } }
  @container (width > 1280px) { .board { --columns: 16; } }

  .light { touch-action: pan-y; }
  .light[aria-disabled="true"] { cursor: default; color: var(--faint-ink); }

  /* The script gives an LED its light as its text colour. */
  .led { display: block; color: var(--unlit); background: currentColor; border-radius: 50%; }
  .led.lit { box-shadow: 0 0 var(--halo) currentColor; }
  .vast .led.lit:not(.open) { box-shadow: none; }
  /* A coloured LED has a rim that shows its colour while it is dark. */
  .tile .led { border: 1.5px solid color-mix(in srgb, var(--own, transparent) 45%, transparent); }
  /* A bright LED is white in the middle. */
  @supports (color: rgb(from currentColor r g b)) {
    .tile .led.lit {
      --core: rgb(from currentColor 255 255 255 / calc(alpha * alpha * var(--heat)));
      background-image: radial-gradient(closest-side, var(--core) 15%, transparent);
    }
  }
  .board .led.open {
    border: 0;
    --stroke: transparent calc(50% - 1px), var(--alarm) 0 calc(50% + 1px), transparent 0;
    background: linear-gradient(135deg, var(--stroke));
    box-shadow: inset 0 0 0 2px var(--alarm);
  }
  .led.chosen { position: relative; outline: 2px solid var(--accent); outline-offset: 2px; }
  .faulty .glow { display: none; }
  .faulty .status { color: var(--alarm); font-weight: 500; }

  .tiles { display: flex; flex-wrap: wrap; gap: var(--gap); }
  /* Rows are filled, but for the last. */
  .tiles::after { content: ""; flex: 1000 1 0; margin-left: calc(-1 * var(--gap)); }
  .tiles:only-child:not(:has(> :nth-child(5)))::after { display: none; }
  .tile, .strip { min-width: 0; overflow: hidden; border-radius: var(--radius); }
  .tile, .strip { position: relative; background: var(--well); }
  .glow { position: absolute; inset: 0; color: transparent; pointer-events: none; }
  .glow {
    --spill: color-mix(in srgb, currentColor 34%, transparent);
    background: radial-gradient(85% 95% at 50% 22px, var(--spill), transparent);
  }
  /* The brightness, which a drag moves. */
  .tile::after, .strip::after {
    content: "";
    position: absolute;
    inset: auto auto 0 0;
    width: var(--fill);
    height: 3px;
    border-radius: 0 2px 2px 0;
    background: var(--tint);
  }
  .card:not(.dark) .light::after { background: color-mix(in srgb, var(--tint) 90%, #000); }
  .setting-up .light::after { display: none; }
  .light.unused:is(.tile, .strip) { background: none; }
  .unused:is(.tile, .strip)::before { content: ""; position: absolute; inset: 0; border-radius: inherit; }
  .unused:is(.tile, .strip)::before { border: 1px dashed color-mix(in srgb, var(--ink) 30%, transparent); }
  .unused .name { color: var(--faint-ink); font-weight: 400; }
  .card .board .unused.strip .leds { background: none; }
  .board .unused .led:not(.lit, .open) { background: none; border: 1.5px dotted var(--faint-ink); opacity: .7; }
  .tile.chosen, .strip.chosen, .light.in-run { box-shadow: inset 0 0 0 2px var(--accent); }
  .name, .status { position: relative; display: block; font-size: var(--ha-font-size-s, 12px); line-height: 16px; }
  .name { font-weight: 500; }
  .status { min-height: 16px; color: var(--faint-ink); }
  .light[aria-pressed="true"]:not(.faulty) .status { color: inherit; }

  .tile {
    flex: var(--span) 1
      calc((100% + var(--gap)) * min(var(--span) / var(--columns), 1) - var(--gap) - .1px);
    min-width: min-content;
    padding: 12px 4px 7px;
  }
  /* A long name widens its tile, up to a point. A change of state never does. */
  .tile .name { max-width: min(var(--span) * 10em, 80cqw); margin-inline: auto; }
  .tile .status { contain: inline-size; }
  .tile .leds { display: flex; flex-wrap: wrap; justify-content: center; gap: 7px; }
  .tile .leds { position: relative; margin-bottom: 8px; }
  .tile .led { width: 22px; height: 22px; --halo: 12px; }

  .strip { flex: 1 1 100%; display: grid; grid-template-columns: 1fr auto auto; gap: 8px; }
  .strip { padding: 8px 10px 10px; text-align: start; }
  .speed { margin: -8px -10px -8px -4px; padding: 8px 10px 8px 4px; color: var(--faint-ink); }
  .speed { font-size: var(--ha-font-size-s, 12px); line-height: 16px; white-space: nowrap; }
  .strip .leds { order: 1; grid-column: 1 / -1; display: flex; gap: 3px; }
  /* White pixels need a dark track, whatever the theme. */
  .card:not(.dark) .strip .leds { margin: -3px -4px -2px; padding: 5px; border-radius: 9px; }
  .card:not(.dark) .strip .leds { background: #24262b; --unlit: #ffffff1f; overflow: hidden; }
  .strip .led { flex: 1; height: 22px; border-radius: 5px; --halo: 8px; }
  .strip.long .leds { display: grid; grid-template-columns: repeat(auto-fill, minmax(9px, 1fr)); }
  .strip.long .led { height: auto; aspect-ratio: 1; border-radius: 3px; --halo: 5px; }

  .chips { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr)); }
  .chips { column-gap: 12px; padding: 6px 6px 6px 0; border-radius: var(--radius); }
  .chips { background: var(--well); }
  .chip { position: relative; display: grid; grid-template-columns: repeat(16, 1fr); }
  .chip { padding-inline-start: 34px; }
  .chip::before {
    content: attr(data-first);
    position: absolute;
    inset: 0 auto 0 0;
    width: 30px;
    display: grid;
    place-items: center end;
    font-size: 10px;
    color: var(--faint-ink);
  }
  .dot { grid-column: calc(var(--place) + 1); aspect-ratio: 1; border-radius: 50%; }
  .dot { display: grid; place-items: center; }
  .dot .led { width: 64%; aspect-ratio: 1; --halo: 6px; }
  .dot.noted { background: color-mix(in srgb, var(--accent) 30%, transparent); }
  .vast .chip { content-visibility: auto; contain-intrinsic-height: auto 24px; }
  /* Half a chip a row gives a finger room. */
  @media (pointer: coarse) {
    .chip { grid-template-columns: repeat(8, 1fr); padding-block: 3px; }
    .chip::before { height: 36px; }
    .dot { grid-column: calc(var(--half-place) + 1); aspect-ratio: auto; height: 30px; }
    .dot .led { width: 20px; }
    .vast .chip { contain-intrinsic-height: auto 60px; }
  }

  @media (hover: hover) {
    .light:hover, .round:hover { background-color: var(--unlit); }
    .tile:hover, .strip:hover { background-color: color-mix(in srgb, var(--ink) 9%, transparent); }
    .speed:hover { color: var(--accent); }
  }
`;

const INPUTS = /* css */ `
  .inputs, .days { flex: none; gap: 6px; margin-top: -4px; padding: 0 10px 10px; }
  .inputs:not(:has(> :not([hidden]))), .days:empty, .setting-up .days { display: none; }
  .stale :is(.inputs, .days) { opacity: .5; }

  .inputs { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(150px, 100%), 1fr)); }
  .input { display: flex; align-items: center; gap: 8px; min-width: 0; padding: 6px 8px; }
  .input { border-radius: var(--radius); background: var(--well); text-align: start; }
  .input { user-select: none; -webkit-user-select: none; -webkit-touch-callout: none; }
  /* Or a finger that sets off to scroll would press it. */
  .input.holdable { touch-action: none; }
  .input .lines { min-width: 0; }
  .input .name { white-space: normal; overflow-wrap: anywhere; }
  .input .badge { width: 32px; height: 32px; color: var(--faint-ink); }
  .input svg { width: 20px; height: 20px; }
  .input.on .badge { color: var(--text-primary-color, #fff); background: var(--accent); }
  .input.on .status { color: inherit; }
  .toggle { flex: none; width: 32px; height: 18px; padding: 2px; border-radius: 9px; }
  .toggle { background: var(--state-inactive-color, #9e9e9e); }
  .toggle::after { content: ""; display: block; width: 14px; height: 14px; border-radius: 50%; }
  .toggle::after { background: var(--text-primary-color, #fff); }
  .on .toggle { padding-inline-start: 16px; background: var(--accent); }
  @media (hover: hover) {
    .input:hover { background-color: color-mix(in srgb, var(--ink) 9%, transparent); }
  }
`;

const DAYS = /* css */ `
  .days { display: grid; grid-template-columns: 100%; }
  .day { margin: 0; padding: 8px 6px 4px; border-radius: var(--radius); background: var(--well); }
  .day figcaption { display: flex; justify-content: space-between; gap: 8px; margin: 0 4px 6px; }
  .day .status { flex: none; color: inherit; font-variant-numeric: tabular-nums; }
  /* White light needs a dark ground, whatever the theme. */
  .plot { position: relative; height: 96px; padding-block: 8px; border-radius: 9px; }
  .plot { background: #24262b; overflow: hidden; }
  .plot svg { display: block; width: 100%; height: 100%; overflow: visible; }
  .plot path { vector-effect: non-scaling-stroke; }
  .plot .hours { stroke: #ffffff24; stroke-width: 1; }
  .plot .area { stroke: none; fill-opacity: .75; }
  .marker { position: absolute; inset-block: 8px; width: 2px; margin-left: -1px; }
  .marker { background: var(--accent); box-shadow: 0 -8px var(--accent), 0 8px var(--accent); }
  .marker::after { content: ""; position: absolute; left: -5px; bottom: calc(var(--level) - 6px); }
  .marker::after { width: 8px; height: 8px; border: 2px solid #fff; border-radius: 50%; }
  .marker::after { background: var(--accent); }
  .axis { position: relative; height: 20px; font-size: 11px; line-height: 20px; }
  .axis span { position: absolute; white-space: nowrap; color: var(--faint-ink); }
  .axis span + span { translate: -50%; }
`;

export const STYLES = FRAME + BOARD + INPUTS + DAYS + FOOTER;
