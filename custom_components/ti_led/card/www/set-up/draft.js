/**
 * A strip in the making: which channel has which place.
 *
 * Places count LEDs from 0 along the strip. On an RGB strip, places 0 to 2 are the red, green and
 * blue of its first pixel, and place 3 is the red of its second.
 */

import { rolesOf } from "../colors.js";
import { text } from "../texts.js";

export class Draft {
  type = "mono";
  name = "";
  isBlinking = true;
  /**
   * Each channel's place, or null for one that is not in the strip.
   * @type {Map<number, number | null>}
   */
  answers = new Map();
  /**
   * Each change's channel, and the answer that it had before.
   * @type {[number, number | null | undefined][]}
   */
  #history = [];

  get canUndo() {
    return this.#history.length > 0;
  }

  get isEmpty() {
    return !this.answers.size && !this.name;
  }

  get roles() {
    return rolesOf(this.type);
  }

  /** The channel at each place that is taken. */
  get placed() {
    /** @type {Map<number, number>} */
    const placed = new Map();
    for (const [channel, place] of this.answers) if (place !== null) placed.set(place, channel);
    return placed;
  }

  /** The strip's channels in order. Pixels that were left out leave no gap. */
  get channels() {
    return [...this.placed].sort(([one], [other]) => one - other).map(([, channel]) => channel);
  }

  get firstFreePlace() {
    const { placed } = this;
    let place = 0;
    while (placed.has(place)) place++;
    return place;
  }

  /** A free place in a pixel that has some of its colours, if there is one. */
  get missingPlace() {
    const { placed, roles } = this;
    return [...placed.keys()]
      .flatMap((place) => roles.map((_, color) => place - (place % roles.length) + color))
      .find((place) => !placed.has(place));
  }

  /** The pixels before the last one that have no LED at all. */
  get gaps() {
    const pixels = new Set([...this.placed.keys()].map((place) => this.pixelAt(place)));
    const all = Array.from({ length: Math.max(0, ...pixels) }, (_, index) => index + 1);
    return all.filter((pixel) => !pixels.has(pixel));
  }

  /**
   * @param {number} channel
   * @param {number | null | undefined} place Undefined takes its answer away.
   */
  answer(channel, place) {
    const before = this.answers.get(channel);
    if (place !== before) this.#history.push([channel, before]);
    this.#set(channel, place);
  }

  /** Takes back the latest change, and returns its channel if that now has no answer. */
  undo() {
    const [channel, before] = this.#history.pop() ?? [];
    if (channel !== undefined) this.#set(channel, before);
    return before === undefined ? channel : undefined;
  }

  /**
   * Forgets all channels but these, beyond the reach of Undo.
   * @param {Set<number>} channels
   */
  keepOnly(channels) {
    this.answers = new Map([...this.answers].filter(([channel]) => channels.has(channel)));
    this.#history = this.#history.filter(([channel]) => channels.has(channel));
  }

  clear() {
    this.keepOnly(new Set());
  }

  /**
   * @param {number} channel
   * @param {number | null | undefined} place
   */
  #set(channel, place) {
    if (place === undefined) this.answers.delete(channel);
    else this.answers.set(channel, place);
  }

  /**
   * Returns the pixel of a place, counted from 1 as people count steps.
   * @param {number} place
   */
  pixelAt(place) {
    return Math.floor(place / this.roles.length) + 1;
  }

  /** @param {number} place */
  roleAt(place) {
    return this.roles[place % this.roles.length];
  }

  /** @param {number} place */
  nameOf(place) {
    const [pixel, role] = [this.pixelAt(place), this.roleAt(place)];
    if (role === "plain") return text("strip.place", { pixel });
    return text("strip.place_with_color", { pixel, color: text(`color.${role}`) });
  }
}
