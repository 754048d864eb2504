/** The header's slider for the number that dims the whole chip. */

import { make, setText } from "./dom.js";
import { text } from "./texts.js";
import { Throttle } from "./throttle.js";

/** @import { Hass } from "./types.js" */

/** A bridge's state comes after the action's answer. Until then, the old one would pull it back. */
const SETTLE_MS = 1000;

export class MasterSlider {
  #name = make("span");
  #slider = make("input", { type: "range", min: "1", max: "100", oninput: () => this.#send() });
  #figure = make("span", { className: "figure", ariaHidden: "true" });
  element = make(
    "label",
    { className: "master", hidden: true },
    this.#name,
    this.#slider,
    this.#figure,
  );
  #throttle = new Throttle();
  #entityId = "";
  /**
   * The user's last move, for as long as it is shown in place of the state.
   * @type {{entity_id: string, value: number} | undefined}
   */
  #move;
  #hass;

  /** @param {() => Hass} hass */
  constructor(hass) {
    this.#hass = hass;
  }

  /** @param {string} entityId Empty if there is none. */
  show(entityId) {
    const { connected, states } = this.#hass();
    if (entityId !== this.#entityId) this.#move = undefined;
    this.#entityId = entityId;
    const state = Number(states[entityId]?.state);
    const percent = Math.round(this.#move?.value ?? state);
    const figure = Number.isNaN(percent) ? "–" : text("light.percent", { percent });
    // A page's states change all the time, and an attribute that is set again costs a layout.
    this.element.toggleAttribute("hidden", !states[entityId]);
    this.#slider.toggleAttribute("disabled", !connected || Number.isNaN(state));
    setText(this.#name, text("header.master"));
    if (figure === this.#figure.textContent) return;
    this.#figure.textContent = this.#slider.ariaValueText = figure;
    if (percent) this.#slider.valueAsNumber = percent;
  }

  #send() {
    const move = { entity_id: this.#entityId, value: this.#slider.valueAsNumber };
    this.#move = move;
    this.show(this.#entityId);
    this.#throttle.send(this, async () => {
      // The front end shows a failure itself.
      await this.#hass()
        .callService("number", "set_value", move)
        .catch(() => {});
      setTimeout(() => {
        if (this.#move === move) this.#move = undefined;
        this.show(this.#entityId);
      }, SETTLE_MS);
    });
  }
}
