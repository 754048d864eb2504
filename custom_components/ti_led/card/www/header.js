/** The top of the card: the device's name, a line about it, and what is wrong with it. */

import { icon, iconButton, make, setText } from "./dom.js";
import { text } from "./texts.js";

/** @import { Board } from "./board.js" */
/** @import { LightView } from "./light-view.js" */
/** @import { Device, Hass } from "./types.js" */

const WARNINGS = /** @type {const} */ (["overheated", "led_fault", "limiting"]);

export class Header {
  #badge = make("span", { className: "badge" }, icon("chip"));
  #title = make("h2");
  #summary = make("span");
  #warnings = make("span", { className: "warnings" });
  #problem = make("span");
  notice = make("div", { className: "notice", role: "status" }, icon("alert"), this.#problem);

  /** @param {() => void} onSetUp */
  constructor(onSetUp) {
    this.setUpButton = iconButton("sliders", "", onSetUp);
    const lines = make("div", {}, this.#title, make("p", {}, this.#warnings, this.#summary));
    this.element = make("header", {}, this.#badge, lines, this.setUpButton);
  }

  /**
   * @param {string} title
   * @param {string | null} problem
   */
  show(title, problem) {
    setText(this.#title, title);
    this.setUpButton.ariaLabel = this.setUpButton.title = text("header.set_up");
    setText(this.#problem, problem ?? "");
    this.notice.hidden = !problem;
  }

  /**
   * @param {Hass} hass
   * @param {Device | undefined} device
   * @param {Board} board
   * @param {LightView} [pointed] A dot has no room for its name, so that is shown here.
   */
  summarise(hass, device, { views, contents }, pointed) {
    const isOn = (/** @type {string | undefined} */ id) => hass.states[id ?? ""]?.state === "on";
    const lit = views.filter((view) => isOn(view.light.entity_id)).length;
    const counted = views.length > 1 && this.notice.hidden;
    const count = counted ? text("header.count", { lit, all: views.length }) : "";
    const parts = pointed ? [pointed.name, pointed.status] : [device?.model, count];
    setText(this.#summary, parts.filter(Boolean).join(" · "));
    const raised = WARNINGS.filter((key) => isOn(contents?.extras[key]));
    setText(this.#warnings, raised.map((key) => text(`header.${key}`)).join(", "));
    this.#badge.classList.toggle("lit", lit > 0);
  }
}
