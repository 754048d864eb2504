/** All of a device's lights, in channel order. */

import { make } from "./dom.js";
import { LightView } from "./light-view.js";
import { isUsed, statedLevels } from "./states.js";
import { text } from "./texts.js";

/** @import { Led } from "./light-view.js" */
/** @import { Hass, Contents, Light, State } from "./types.js" */

const CHANNELS_A_CHIP = 16;
/** Past this many unnamed channels, tiles take too much room, and unnamed chips shrink to dots. */
const MOST_TILES = 48;
/** Past this many LEDs, painting the glow round each would slow the page. */
const MOST_HALOS = 512;
const UNKNOWN = Number.MAX_SAFE_INTEGER;

/** @param {Light} light */
function firstChannel(light) {
  return light.pixels.flat().reduce((/** @type {number} */ a, b) => Math.min(a, b ?? a), UNKNOWN);
}

/** @param {Light} light */
function chipOf(light) {
  return Math.floor(firstChannel(light) / CHANNELS_A_CHIP);
}

/**
 * @param {Light[]} lights
 * @returns {(light: Light) => boolean}
 */
function dotsAmong(lights) {
  if (lights.filter((light) => light.numbered).length <= MOST_TILES) return () => false;
  const named = new Set(lights.filter((light) => !light.numbered && !light.strip).map(chipOf));
  return (light) => light.numbered && !named.has(chipOf(light));
}

export class Board {
  element = make("div", { className: "board", role: "toolbar" });
  /** @type {LightView[]} */
  views = [];
  /** @type {Led[]} */
  leds = [];
  /** @type {Contents | null} */
  contents = null;
  /** @type {Map<Element, Led>} */
  #byElement = new Map();
  /** @type {State | undefined} */
  #fault;
  /** @type {State | undefined} */
  #master;
  #withUnused = false;
  /** @type {Set<number>} */
  #open = new Set();

  /**
   * @param {Contents | null} contents
   * @param {boolean} withUnused
   */
  shows(contents, withUnused) {
    if (contents !== this.contents) return false;
    return withUnused === this.#withUnused || (contents?.lights ?? []).every(isUsed);
  }

  /**
   * @param {Contents | null} contents
   * @param {boolean} withUnused
   */
  build(contents, withUnused) {
    const focused = this.views.find((view) => view.element.matches(":focus"))?.light.id;
    this.contents = contents;
    this.#withUnused = withUnused;
    this.element.ariaLabel = text("light.all");
    const lights = (contents?.lights ?? [])
      .filter((light) => withUnused || isUsed(light))
      .sort((a, b) => firstChannel(a) - firstChannel(b));
    const isDot = dotsAmong(lights);
    this.views = lights.map((light) => new LightView(light, isDot(light)));
    this.leds = this.views.flatMap((view) => view.leds);
    this.#byElement = new Map([
      ...this.views.map((view) => /** @type {const} */ ([view.element, view.leds[0]])),
      ...this.leds.map((led) => /** @type {const} */ ([led.element, led])),
    ]);

    /** @type {HTMLElement[]} */
    const sections = [];
    for (const { light, element } of this.views) {
      const className = isDot(light) ? "chips" : "tiles";
      if (sections.at(-1)?.className !== className) sections.push(make("div", { className }));
      const section = sections[sections.length - 1];
      if (isDot(light)) addDot(section, element, firstChannel(light));
      else section.append(element);
    }
    this.element.replaceChildren(...sections);
    this.element.classList.toggle("large", this.views.length > MOST_TILES);
    this.element.classList.toggle("vast", this.leds.length > MOST_HALOS);
    if (this.views.length) this.views[0].element.tabIndex = 0;
    this.views.find((view) => view.light.id === focused)?.element.focus({ preventScroll: true });
  }

  /**
   * Returns the LED under an event, or the first of the light that is.
   * @param {Event} event
   */
  ledAt({ target }) {
    const element = target instanceof Element ? target.closest(".led, .light") : null;
    return element ? this.#byElement.get(element) : undefined;
  }

  /**
   * @param {Hass} hass
   * @param {(view: LightView) => string | undefined} noteOn
   */
  showStates(hass, noteOn) {
    const fault = hass.states[this.contents?.extras.led_fault ?? ""];
    if (fault !== this.#fault) this.#open = new Set(fault?.attributes.channels);
    this.#fault = fault;
    const master = hass.states[this.contents?.master ?? ""];
    const masterChanged = master !== this.#master;
    this.#master = master;
    for (const view of this.views) {
      const changed = view.update(hass, this.#open, noteOn(view));
      // A strip's direction is another entity's state.
      if (!this.contents?.live && (changed || masterChanged || view.light.strip))
        view.show(statedLevels(hass, view.light, master));
    }
  }

  /** @param {string} frame Each character's code is a channel's level. A missing one is dark. */
  showFrame(frame) {
    if (!this.contents?.live) return;
    for (const view of this.views) {
      view.show((pixel, place) => frame.charCodeAt(view.light.pixels[pixel][place] ?? -1) || 0);
    }
  }
}

/**
 * Puts a dot in its own column of its chip's row.
 * @param {HTMLElement} section
 * @param {HTMLElement} dot
 * @param {number} channel
 */
function addDot(section, dot, channel) {
  const place = channel % CHANNELS_A_CHIP;
  const first = String(channel - place);
  if (section.lastElementChild?.getAttribute("data-first") !== first) {
    section.appendChild(make("div", { className: "chip" })).dataset.first = first;
  }
  dot.style.setProperty("--place", String(place));
  dot.style.setProperty("--half-place", String(place % (CHANNELS_A_CHIP / 2)));
  section.lastElementChild?.append(dot);
}
