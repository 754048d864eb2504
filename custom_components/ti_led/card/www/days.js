/** A chart for each running day: its brightness from midnight to midnight, and the present. */

import { mix, rolesOf } from "./colors.js";
import { make, makeSvg, setText } from "./dom.js";
import { colorLevels, lightName } from "./states.js";
import { text } from "./texts.js";

/** @import { Feed } from "./feed.js" */
/** @import { Hass, Light, Point, State, Today } from "./types.js" */

const HOUR_S = 3600;
const MINUTE_MS = 60_000;
const HOURS_A_LINE = 3;
const HOURS_A_LABEL = 6;
/** The plot's own units, in both directions. It is stretched to fit. */
const SIZE = 100;

/**
 * Returns the share of the brightness at a time.
 * @param {Point[]} points
 * @param {number} seconds
 */
function gainAt(points, seconds) {
  const next = points.findIndex(([at]) => at > seconds);
  if (next < 1) return points.at(next)?.[1] ?? 0;
  const [[from, origin], [to, target]] = points.slice(next - 1);
  return origin + ((target - origin) * (seconds - from)) / (to - from);
}

/**
 * Returns what writes a time of the chip's day in the user's way.
 * @param {Hass} hass
 * @param {Today} today
 * @returns {(seconds: number) => string}
 */
function clockOf({ language, locale }, { clock }) {
  const hourCycle = /** @type {const} */ ({ 12: "h12", 24: "h23" })[locale.time_format];
  const format = new Intl.DateTimeFormat(locale.time_format === "system" ? undefined : language, {
    timeStyle: "short",
    hourCycle,
    // The server has already put the times in the chip's zone.
    timeZone: "UTC",
  });
  return (seconds) => {
    const hour = Math.min(Math.floor(seconds / HOUR_S), clock.length - 1);
    return format.format(1000 * (clock[hour] + seconds - hour * HOUR_S));
  };
}

/**
 * Returns the colour of a step that names none.
 * @param {Light} light
 * @param {State} state
 */
function ownColor(light, state) {
  const levels = colorLevels(light, state);
  const strongest = Math.max(...levels) || 1;
  const full = levels.map((level) => (255 * level) / strongest);
  return mix(rolesOf(light.type), full) || "#fff";
}

/**
 * @typedef {object} Running A day, and the lights that show it at the same brightness.
 * @property {string} effect
 * @property {number} scale Their brightness, 0 to 1.
 * @property {string} color
 * @property {string[]} names
 */

class Chart {
  #now = make("span", { className: "status" });
  #marker = make("span", { className: "marker" });
  #points;
  #scale;
  #length;
  #clock;

  /**
   * @param {Hass} hass
   * @param {Today} today
   * @param {Running} running
   * @param {string} gradientId
   */
  constructor(hass, today, { effect, scale, color, names }, gradientId) {
    this.#points = today.curves[effect];
    this.#scale = scale;
    this.#length = today.end - today.start;
    this.#clock = clockOf(hass, today);
    const marks = today.clock
      .map((shown, hour) => ({ hours: Math.floor(shown / HOUR_S), at: hour * HOUR_S }))
      .filter(
        ({ hours }, index, all) => !(hours % HOURS_A_LINE) && hours !== all[index - 1]?.hours,
      );
    const lines = marks.filter(({ at }) => at).map(({ at }) => `M${this.#x(at)} 0V${SIZE}`);
    const svg = makeSvg(
      "svg",
      { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: "none" },
      makeSvg("path", { class: "hours", d: lines.join("") }),
      ...this.#curve(color, gradientId),
    );
    const plot = make("div", { className: "plot", role: "img" }, svg, this.#marker);
    plot.ariaLabel = text("day.curve", { effect, steps: this.#stepsText() });
    const axis = make("div", { className: "axis", ariaHidden: "true" });
    for (const { at } of marks.filter(({ hours }) => !(hours % HOURS_A_LABEL)))
      axis.appendChild(make("span", {}, this.#clock(at))).style.left = `${this.#x(at)}%`;
    const title = `${effect} · ${names.join(", ")}`;
    const name = make("span", { className: "name", title }, title);
    const caption = make("figcaption", {}, name, this.#now);
    this.element = make("figure", { className: "day" }, caption, plot, axis);
  }

  /** @param {number} seconds */
  #x(seconds) {
    return (SIZE * seconds) / this.#length;
  }

  /** @param {number} gain */
  #percent(gain) {
    return Math.round(100 * gain * this.#scale);
  }

  /**
   * @param {string} own
   * @param {string} id
   */
  #curve(own, id) {
    const xs = this.#points.map(([at]) => this.#x(at));
    const [x1, x2] = [xs[0], xs[xs.length - 1]];
    const stops = this.#points.map(([, , rgb], index) =>
      makeSvg("stop", {
        offset: (xs[index] - x1) / (x2 - x1),
        "stop-color": rgb ? `rgb(${rgb.map((part) => (255 * part) / Math.max(...rgb))})` : own,
      }),
    );
    const line = this.#points
      .map(([, gain], index) => `${xs[index]} ${SIZE * (1 - gain * this.#scale)}`)
      .join("L");
    const area = `M${x1} ${SIZE}L${line}V${SIZE}z`;
    return [
      makeSvg("linearGradient", { id, gradientUnits: "userSpaceOnUse", x1, x2 }, ...stops),
      makeSvg("path", { class: "area", d: area, fill: `url(#${id})` }),
      makeSvg("path", { d: `M${line}`, stroke: `url(#${id})` }),
    ];
  }

  #stepsText() {
    const within = this.#points.filter(([at]) => at > 0 && at < this.#length);
    return [[0, gainAt(this.#points, 0)], ...within]
      .map(([at, gain]) =>
        text("day.step", { time: this.#clock(at), percent: this.#percent(gain) }),
      )
      .join("; ");
  }

  /** @param {number} elapsed The seconds since midnight. */
  moveTo(elapsed) {
    // Tomorrow's curve comes a moment after midnight.
    const seconds = Math.min(Math.max(elapsed, 0), this.#length);
    const gain = gainAt(this.#points, seconds);
    this.#marker.style.left = `${this.#x(seconds)}%`;
    this.#marker.style.setProperty("--level", `${100 * gain * this.#scale}%`);
    setText(
      this.#now,
      text("day.now", { time: this.#clock(seconds), percent: this.#percent(gain) }),
    );
  }
}

export class Days {
  element = make("div", { className: "days" });
  /** @type {Chart[]} */
  #charts = [];
  /** @type {Feed | undefined} */
  #feed;
  /** @type {Today | null | undefined} */
  #today;
  /** All else that the charts were drawn from. */
  #drawn = "";
  /** @type {number | undefined} */
  #timer;

  /**
   * @param {Hass} hass
   * @param {Feed | undefined} feed
   */
  show(hass, feed) {
    const today = feed?.today;
    const running = today ? runningDays(hass, feed.contents?.lights ?? [], today) : [];
    const wanted = JSON.stringify([running, hass.language, hass.locale.time_format]);
    this.#feed = feed;
    if (today === this.#today && wanted === this.#drawn) return;
    [this.#today, this.#drawn] = [today, wanted];
    this.#charts = today ? running.map((day, at) => new Chart(hass, today, day, `day${at}`)) : [];
    this.element.replaceChildren(...this.#charts.map((chart) => chart.element));
    this.#tick();
  }

  /** Moves the markers once a minute. A feed that starts again brings a new `today`. */
  #tick = () => {
    clearTimeout(this.#timer);
    const [feed, today] = [this.#feed, this.#today];
    if (!feed || !today || !this.#charts.length) return;
    const now = Date.now() + feed.clockOffset;
    for (const chart of this.#charts) chart.moveTo(now / 1000 - today.start);
    if (feed.isStarted) this.#timer = setTimeout(this.#tick, MINUTE_MS - (now % MINUTE_MS));
  };
}

/**
 * @param {Hass} hass
 * @param {Light[]} lights
 * @param {Today} today
 */
function runningDays(hass, lights, today) {
  /** @type {Map<string, Running>} */
  const found = new Map();
  for (const light of lights) {
    const state = hass.states[light.entity_id];
    const { effect, brightness } = state?.attributes ?? {};
    if (state?.state !== "on" || !Object.hasOwn(today.curves, effect)) continue;
    const key = `${brightness} ${effect}`;
    if (!found.has(key))
      found.set(key, { effect, scale: brightness / 255, color: ownColor(light, state), names: [] });
    found.get(key)?.names.push(lightName(hass, light));
  }
  return [...found.values()];
}
