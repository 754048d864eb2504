/** One light on the board: a tile with its LEDs, a strip, or on a long chain only a dot. */

import { mix, roleOf } from "./colors.js";
import { make, setText } from "./dom.js";
import {
  colorLevels,
  isUsed,
  lightName,
  percentLit,
  percentOf,
  speedText,
  stateText,
} from "./states.js";
import { text } from "./texts.js";

/** @import { Hass, LevelOf, Light, State } from "./types.js" */

const LEDS_A_COLUMN = 3;
const LONGEST_SINGLE_ROW = 32;

/** A spot of light: one channel, or the channels of a strip's pixel. */
export class Led {
  element = make("span", { className: "led" });

  /**
   * @param {LightView} view
   * @param {number} pixel
   * @param {number[]} places Which of the pixel's channels it shows.
   */
  constructor(view, pixel, places) {
    this.view = view;
    this.pixel = pixel;
    this.places = places;
    this.roles = places.map((place) => roleOf(view.light.type, place));
    this.channels = places
      .map((place) => view.light.pixels[pixel][place])
      .filter((channel) => channel !== null);
    this.levels = places.map(() => 0);
  }

  /**
   * Returns whether its light changed.
   * @param {LevelOf} levelOf
   */
  show(levelOf) {
    const levels = this.places.map((place) => levelOf(this.pixel, place));
    if (levels.every((level, index) => level === this.levels[index])) return false;
    this.levels = levels;
    const color = mix(this.roles, levels);
    this.element.style.color = color;
    this.element.classList.toggle("lit", color !== "");
    return true;
  }
}

export class LightView {
  element = make("button", { className: "light", tabIndex: -1 });
  name = "";
  status = "";
  #glow = make("span", { className: "glow" });
  #name = make("span", { className: "name" });
  #status = make("span", { className: "status" });
  #speed = make("span", { className: "speed" });
  /** @type {unknown[]} */
  #shown = [];

  /**
   * @param {Light} light
   * @param {boolean} asDot
   */
  constructor(light, asDot) {
    this.light = light;
    /** @type {"dot" | "strip" | "tile"} */
    this.shape = asDot ? "dot" : light.strip ? "strip" : "tile";
    this.element.classList.add(this.shape);
    this.element.classList.toggle("unused", !isUsed(light));
    const places = [...light.pixels[0].keys()];
    this.leds = light.strip
      ? light.pixels.map((_, pixel) => new Led(this, pixel, places))
      : places.map((place) => new Led(this, 0, [place]));
    if (!light.strip) this.leds.sort((one, other) => one.channels[0] - other.channels[0]);
    if (asDot) this.element.append(this.leds[0].element);
    else this.#buildTile();
  }

  #buildTile() {
    const { element, leds } = this;
    const row = make("span", { className: "leds" });
    for (const led of leds) row.append(led.element);
    element.append(this.#glow, row, this.#name, this.#status);
    if (this.shape === "strip") element.append(this.#speed);
    if (this.shape === "tile" && this.light.type !== "mono")
      for (const led of leds) led.element.style.setProperty("--own", mix(led.roles, [255]));
    element.classList.toggle("long", leds.length > LONGEST_SINGLE_ROW);
    const span = leds.length === 1 ? 1 : Math.max(2, Math.floor(leds.length / LEDS_A_COLUMN));
    element.style.setProperty("--span", String(span));
  }

  /** @param {LevelOf} levelOf */
  show(levelOf) {
    const changed = this.leds.filter((led) => led.show(levelOf));
    if (!changed.length || this.shape !== "tile") return;
    const roles = this.leds.flatMap((led) => led.roles);
    this.#glow.style.color = mix(
      roles,
      this.leds.flatMap((led) => led.levels),
    );
  }

  /**
   * Shows the name and state, and returns whether they changed.
   * @param {Hass} hass
   * @param {Set<number>} open The channels whose LEDs are open.
   * @param {string} [note] What to say instead of the state.
   */
  update(hass, open, note) {
    const state = hass.states[this.light.entity_id];
    const name = lightName(hass, this.light);
    const level = percentLit(hass, this.light);
    const speed = speedText(hass, this.light);
    const now = [state, name, level, speed, open, note];
    if (now.every((value, index) => value === this.#shown[index])) return false;
    this.#shown = now;

    const marked = this.leds.filter((led) =>
      led.element.classList.toggle(
        "open",
        led.channels.some((channel) => open.has(channel)),
      ),
    );
    this.element.classList.toggle("faulty", marked.length > 0);
    this.name = name;
    const used = isUsed(this.light);
    const usual = used ? (note ?? stateText(hass, state, level)) : note || text("use.unused");
    this.status = marked.length ? text("light.open") : usual;
    setText(this.#name, name);
    setText(this.#status, this.status);
    setText(this.#speed, speed);
    this.element.title = name;
    this.element.ariaLabel = `${name}, ${this.status}${speed && `, ${speed}`}`;
    this.element.ariaPressed = used ? String(state?.state === "on") : null;
    this.element.ariaDisabled = String(used && (!state || state.state === "unavailable"));
    // A dot has no room for a note, so it shows only that it has one.
    this.element.classList.toggle("noted", Boolean(note));
    this.#fill(state);
    return true;
  }

  /** @param {State | undefined} state */
  #fill(state) {
    const { light, element } = this;
    if (this.shape === "dot") return;
    element.style.setProperty("--fill", `${percentOf(state)}%`);
    if (state?.state !== "on") return;
    const levels = colorLevels(light, state);
    const roles = levels.map((_, place) => roleOf(light.type, place));
    element.style.setProperty("--tint", mix(roles, levels));
  }
}
