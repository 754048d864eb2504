/** The top of the card: the device's name, a line about it, its master, and what is wrong with it. */

import { icon, iconButton, make, setText } from "./dom.js";
import { MasterSlider } from "./master.js";
import { isUsed } from "./states.js";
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
  #master;

  /**
   * @param {() => Hass} hass
   * @param {() => void} onSetUp
   */
  constructor(hass, onSetUp) {
    this.#master = new MasterSlider(hass);
    this.setUpButton = iconButton("sliders", "", onSetUp);
    this.setUpButton.classList.add("once");
    const lines = make("div", {}, this.#title, make("p", {}, this.#warnings, this.#summary));
    this.element = make("header", {}, this.#badge, lines, this.#master.element, this.setUpButton);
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
  summarise(hass, device, { contents }, pointed) {
    const isOn = (/** @type {string | undefined} */ id) => hass.states[id ?? ""]?.state === "on";
    const used = contents?.lights.filter(isUsed) ?? [];
    const lit = used.filter((light) => isOn(light.entity_id)).length;
    const counted = used.length > 1 && this.notice.hidden;
    let count = counted ? text("header.count", { lit, all: used.length }) : "";
    if (contents?.lights.length && !used.length) count = text("header.all_unused");
    const parts = pointed ? [pointed.name, pointed.status] : [device?.model, count];
    setText(this.#summary, parts.filter(Boolean).join(" · "));
    const raised = WARNINGS.filter((key) => isOn(contents?.extras[key]));
    setText(this.#warnings, raised.map((key) => text(`header.${key}`)).join(", "));
    this.#badge.classList.toggle("lit", lit > 0);
    this.#master.show(contents?.master ?? "");
  }
}
