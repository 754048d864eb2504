/** Lighting all LEDs alike, and setting their dot correction until they match. */

import { make } from "../dom.js";
import { isUsed } from "../states.js";
import { text } from "../texts.js";
import { Throttle } from "../throttle.js";

/** @import { Led, LightView } from "../light-view.js" */
/** @import { Tools } from "./mode.js" */

export class TrimTask {
  #sliders = make("div", { className: "trims" });
  #maximum = 0;
  /** @type {number | undefined} */
  #first;
  /** @type {Record<number, number>} */
  #values = {};
  #throttle = new Throttle();
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    const [previous, next] = tools.selection.steppers(
      (led) => this.tap(led),
      () => this.#leds,
    );
    this.element = make("div", { className: "row" }, previous, this.#sliders, next);
    if (tools.board.contents?.live) this.#load();
  }

  get offered() {
    return this.#maximum > 0;
  }

  open() {
    const { led } = this.#tools.selection;
    this.#light(undefined);
    this.tap(led && isUsed(led.view.light) ? led : undefined);
  }

  get #leds() {
    return this.#tools.board.leds.filter((led) => isUsed(led.view.light));
  }

  /**
   * Lights all LEDs. Where colours and whites may not be lit together, the first channel's side is.
   * @param {number | undefined} first
   */
  #light(first) {
    const { highlight } = this.#tools;
    const channels = this.#leds.flatMap((led) => led.channels);
    this.#first = first;
    highlight.light(first === undefined ? channels : [first, ...channels]);
  }

  /** @param {Led | undefined} led */
  tap(led) {
    if (led && !isUsed(led.view.light)) return;
    this.#tools.selection.choose(led);
    this.#tools.say(led ? text("trim.chosen", { name: led.view.name }) : text("trim.hint"));
    this.#sliders.replaceChildren(...(led?.channels ?? []).map((channel) => this.#slider(channel)));
  }

  rebuilt() {
    if (!this.#tools.selection.led) this.tap(undefined);
  }

  /** @param {LightView} view */
  noteOn(view) {
    if (view.light.strip || !isUsed(view.light)) return "";
    return view.leds.map((led) => this.#values[led.channels[0]]).join(" · ");
  }

  async #load() {
    const { values = {}, maximum = 0 } = (await this.#tools.server.ask("trims")) ?? {};
    this.#values = values;
    this.#maximum = maximum;
    this.#tools.redraw();
  }

  /** @param {number} channel */
  #slider(channel) {
    const value = String(this.#values[channel]);
    const slider = make("input", {
      type: "range",
      max: String(this.#maximum),
      value,
      ariaLabel: text("trim.slider", { channel }),
    });
    const figure = make("span", {}, value);
    slider.oninput = () => {
      const fields = { channel, value: slider.valueAsNumber };
      if (channel !== this.#first) this.#light(channel);
      this.#values[channel] = fields.value;
      figure.textContent = slider.value;
      this.#throttle.send(channel, () => this.#tools.server.ask("trim", fields));
      this.#tools.redraw();
    };
    return make("label", {}, make("span", {}, text("trim.channel", { channel })), slider, figure);
  }
}
