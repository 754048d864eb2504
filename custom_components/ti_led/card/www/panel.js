/** A page with a chip's card, for those who have no dashboard yet. Its path is the entry's ID. */

import { TAG, chipsOf } from "./config.js";
import { iconButton, make } from "./dom.js";
import { haveTexts, text } from "./texts.js";

/** @import { TiLedCard } from "./card.js" */
/** @import { Hass } from "./types.js" */

const INTEGRATION_PAGE = "/config/integrations/integration/ti_led";

const STYLES = /* css */ `
  :host { display: block; color: var(--primary-text-color); }
  header { display: flex; align-items: center; gap: 12px; height: var(--header-height, 56px); }
  header { box-sizing: border-box; padding: 0 12px; color: var(--app-header-text-color); }
  header { background: var(--app-header-background-color); }
  header { border-bottom: 1px solid var(--divider-color); }
  h1 { margin: 0; font-size: var(--ha-font-size-xl, 20px); font-weight: 400; }
  button { display: grid; place-items: center; width: 40px; height: 40px; padding: 0; }
  button { border: 0; border-radius: 50%; color: inherit; background: none; cursor: pointer; }
  svg { width: 24px; height: 24px; fill: none; stroke: currentColor; stroke-width: 2; }
  main { display: grid; grid-template-columns: 100%; gap: 8px; max-width: 720px; }
  main { margin: auto; padding: 8px; }
  p { margin: 0 8px; color: var(--secondary-text-color); }
  .note { font-size: var(--ha-font-size-s, 12px); font-style: italic; }
  .note:empty { display: none; }
`;

export class TiLedPanel extends HTMLElement {
  /** @type {Hass | undefined} */
  #hass;
  #entryId = "";
  /** @type {TiLedCard[]} */
  #cards = [];
  /** The language and the devices that the page was built for. */
  #built = "";
  #root = this.attachShadow({ mode: "open" });

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    this.#refresh();
  }

  /** @param {{path: string}} route */
  set route({ path }) {
    this.#entryId = path.slice(1);
    this.#refresh();
  }

  #refresh = () => {
    const hass = this.#hass;
    if (!hass || !haveTexts(hass, this.#refresh)) return;
    const deviceIds = chipsOf(hass, this.#entryId).map((device) => device.id);
    const wanted = [hass.language, ...deviceIds].join();
    if (wanted !== this.#built) this.#build(hass, deviceIds);
    this.#built = wanted;
    for (const card of this.#cards) card.hass = hass;
  };

  /**
   * @param {Hass} hass
   * @param {string[]} deviceIds
   */
  #build(hass, deviceIds) {
    this.#cards = deviceIds.map((device) => {
      const card = /** @type {TiLedCard} */ (document.createElement(TAG));
      card.setConfig({ device });
      return card;
    });
    const help = hass.user?.is_admin ? ["use", "set_up", "dashboard"] : ["use"];
    const lines = (deviceIds.length ? help : ["empty"]).map((key) => text(`page.${key}`));
    const note = make("p", { className: "note" }, text("page.translation"));
    const back = iconButton("back", text("page.back"), () =>
      history.length > 1 ? history.back() : location.assign(INTEGRATION_PAGE),
    );
    this.#root.replaceChildren(
      make("style", {}, STYLES),
      make("header", {}, back, make("h1", {}, text("page.title"))),
      make("main", {}, ...this.#cards, ...lines.map((line) => make("p", {}, line)), note),
    );
  }
}
