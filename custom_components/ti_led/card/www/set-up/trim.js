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
  /** @type {Record<number, number>} Those that the chip is known to have. */
  #confirmed = {};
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

  async load() {
    const { board, redraw, server } = this.#tools;
    const trims = board.contents?.live && (await server.read(server.request("trims")));
    if (!trims?.maximum) return;
    this.#maximum = trims.maximum;
    for (const [channel, value] of Object.entries(trims.values)) {
      // The answer is older than a move that is still on its way.
      const isMoving = this.#values[Number(channel)] !== this.#confirmed[Number(channel)];
      if (isMoving) continue;
      this.#confirmed[Number(channel)] = value;
      this.#setValue(Number(channel), value);
    }
    redraw();
  }

  /**
   * @param {number} channel
   * @param {number} value
   */
  #setValue(channel, value) {
    this.#values[channel] = value;
    const slider = this.#sliders.querySelector(`[name="${channel}"]`);
    if (!(slider instanceof HTMLInputElement && slider.nextElementSibling)) return;
    slider.value = slider.nextElementSibling.textContent = String(value);
  }

  /**
   * @param {number} channel
   * @param {number} value
   */
  async #send(channel, value) {
    const { redraw, server } = this.#tools;
    const isTaken = (await server.ask("trim", { channel, value })) !== undefined;
    if (isTaken) this.#confirmed[channel] = value;
    else if (this.#values[channel] === value) this.#setValue(channel, this.#confirmed[channel]);
    redraw();
  }

  /** @param {number} channel */
  #slider(channel) {
    const value = String(this.#values[channel]);
    const slider = make("input", {
      type: "range",
      name: String(channel),
      max: String(this.#maximum),
      value,
      ariaLabel: text("trim.slider", { channel }),
    });
    const figure = make("span", {}, value);
    slider.oninput = () => {
      const moved = slider.valueAsNumber;
      if (channel !== this.#first) this.#light(channel);
      this.#setValue(channel, moved);
      this.#throttle.send(channel, () => this.#send(channel, moved));
      this.#tools.redraw();
    };
    return make("label", {}, make("span", {}, text("trim.channel", { channel })), slider, figure);
  }
}
