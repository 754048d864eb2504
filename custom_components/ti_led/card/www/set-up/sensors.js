/** The Stairs tab's form: a sensor for each end, and what the chip does with two of its own. */

import { form, make } from "../dom.js";
import { inputName } from "../states.js";
import { text } from "../texts.js";

/** @import { Hass, Input } from "../types.js" */

/**
 * @typedef {object} Motion A strip's `motion`, as stairs.py has it.
 * @property {string | null} start An input's ID, as is `end`.
 * @property {string | null} end
 * @property {number} hold
 * @property {number} brightness In percent.
 * @property {string | null} only_if
 */

const SENSOR_DOMAINS = ["binary_sensor", "input_boolean"];
const MOTION_CLASSES = ["motion", "occupancy", "presence"];
const NIGHT = "night";
const LONGEST_HOLD_S = 86400;
/** With three digits after it, a comma or a point could as well mark thousands. */
const NUMBER = /^\d+([.,]\d{1,2})?$/;

/**
 * @param {string} key Of its label.
 * @param {HTMLElement} control
 */
function labelled(key, control) {
  return make("label", {}, make("span", {}, text(key)), control);
}

/**
 * @param {string} value
 * @param {string} name
 */
function option(value, name) {
  return make("option", { value }, name);
}

/**
 * A box of the type `number` follows the browser's language and not the user's, and reads 1,5 as 15.
 * @param {HTMLInputElement} field
 */
function numberIn(field) {
  const typed = field.value.trim();
  return NUMBER.test(typed) ? Number(typed.replace(",", ".")) : NaN;
}

export class SensorForm {
  /** Their values are entity IDs. */
  #start = make("select", { required: true });
  #end = make("select", { required: true });
  #hold = make("input", { type: "text", inputMode: "decimal" });
  #brightness = make("input", { type: "text", inputMode: "numeric" });
  #onlyIf = make("select");
  #details = make(
    "fieldset",
    {},
    labelled("stairs.hold", this.#hold),
    labelled("stairs.brightness", this.#brightness),
    labelled("stairs.only_if", this.#onlyIf),
  );
  /** @type {Input[]} */
  #inputs = [];
  /** @type {Map<string, string>} What Only if may offer, by value. */
  #conditions = new Map();

  /**
   * @param {() => void} onSubmit
   * @param {() => void} onChange
   */
  constructor(onSubmit, onChange) {
    this.element = form(
      onSubmit,
      labelled("stairs.start_sensor", this.#start),
      labelled("stairs.end_sensor", this.#end),
      this.#details,
    );
    this.element.className = this.element.id = "sensors";
    this.element.oninput = ({ target }) => {
      if (target === this.#start || target === this.#end) this.#offerConditions(this.#onlyIf.value);
      this.#showDetails();
      onChange();
    };
  }

  /** Whether there is any sensor to choose. */
  get hasChoices() {
    return this.#start.length > 1;
  }

  /** All that can be typed or chosen, as it stands. */
  get values() {
    return this.#fields.map((field) => field.value);
  }

  set values(values) {
    for (const [index, field] of this.#fields.entries()) {
      // What Only if offers depends on the sensors, which come before it.
      if (field === this.#onlyIf) this.#offerConditions(values[index]);
      else field.value = values[index];
    }
    this.#showDetails();
  }

  get #fields() {
    return [this.#start, this.#end, this.#hold, this.#brightness, this.#onlyIf];
  }

  /** The chosen entities, as the blueprint's inputs. */
  get sensors() {
    return { start_sensor: this.#start.value, end_sensor: this.#end.value };
  }

  /** Whether the chip can do it by itself, as far as the sensors have been chosen. */
  get isOwn() {
    const chosen = Object.values(this.sensors).filter(Boolean);
    return chosen.length ? chosen.every((id) => this.#inputOf(id)) : this.ownSensors.length > 1;
  }

  get ownSensors() {
    return this.#inputs.filter((input) => input.type !== "button");
  }

  /** @returns {Motion} */
  get motion() {
    return {
      start: this.#inputOf(this.#start.value)?.id ?? null,
      end: this.#inputOf(this.#end.value)?.id ?? null,
      hold: numberIn(this.#hold),
      brightness: Math.round(numberIn(this.#brightness)),
      only_if: this.#onlyIf.value || null,
    };
  }

  /**
   * Shows the strip's own sensors if it has any, or else its automation's.
   * @param {Hass} hass
   * @param {Input[]} inputs
   * @param {Motion} motion
   * @param {Record<string, unknown>} [blueprint] The automation's inputs.
   */
  fill(hass, inputs, motion, blueprint = {}) {
    this.#inputs = inputs;
    const entityOf = (/** @type {string | null} */ id) =>
      inputs.find((input) => input.id === id)?.entity_id;
    const { start_sensor, end_sensor, hold, brightness } =
      motion.start || motion.end
        ? { ...motion, start_sensor: entityOf(motion.start), end_sensor: entityOf(motion.end) }
        : blueprint;
    this.#listSensors(hass, this.#start, start_sensor);
    this.#listSensors(hass, this.#end, end_sensor);
    const { format } = Intl.NumberFormat(hass.language, {
      useGrouping: false,
      maximumFractionDigits: 2,
      numberingSystem: "latn",
    });
    this.#hold.value = format(Number(hold) || motion.hold);
    this.#brightness.value = format(Number(brightness) || motion.brightness);
    this.#listConditions(hass, motion.only_if ?? "");
    this.#showDetails();
  }

  /** @param {string} entityId */
  #inputOf(entityId) {
    return this.#inputs.find((input) => input.entity_id === entityId);
  }

  #showDetails() {
    // A disabled field does not hold up the form.
    this.#details.hidden = this.#details.disabled = !this.isOwn;
    for (const field of [this.#hold, this.#brightness]) {
      const [number, most] = [numberIn(field), field === this.#hold ? LONGEST_HOLD_S : 100];
      field.setCustomValidity(number >= 1 && number <= most ? "" : text("stairs.range", { most }));
    }
  }

  /**
   * Offers the chip's own sensors, and then what the blueprint takes, motion sensors first.
   * @param {Hass} hass
   * @param {HTMLSelectElement} select
   * @param {unknown} present The stored sensor, which is offered even if it is hidden or gone.
   */
  #listSensors(hass, select, present) {
    const { states, entities, language } = hass;
    const chosen = typeof present === "string" ? present : "";
    const own = this.#inputs
      .filter((input) => input.type !== "button" || input.entity_id === chosen)
      .map((input) => option(input.entity_id, inputName(hass, input)));
    const ids = Object.keys(states)
      .filter((id) => SENSOR_DOMAINS.includes(id.split(".")[0]) && !entities[id]?.hidden)
      // Our fault sensors are left out, but not another chip's inputs.
      .filter((id) => entities[id]?.platform !== "ti_led" || !entities[id]?.entity_category);
    const others = [...new Set(chosen ? [...ids, chosen] : ids)]
      .filter((id) => !this.#inputOf(id))
      .map((id) => option(id, String(states[id]?.attributes.friendly_name ?? id)))
      .sort((one, other) => one.text.localeCompare(other.text, language));
    const isMotion = (/** @type {HTMLOptionElement} */ { value }) =>
      MOTION_CLASSES.includes(states[value]?.attributes.device_class);
    const groups = Object.entries({
      "stairs.own_sensors": own,
      "stairs.motion_sensors": others.filter(isMotion),
      "stairs.other_sensors": others.filter((sensor) => !isMotion(sensor)),
    })
      .filter(([, options]) => options.length)
      .map(([key, options]) => make("optgroup", { label: text(key) }, ...options));
    select.replaceChildren(option("", text("stairs.choose")), ...groups);
    select.value = chosen;
  }

  /**
   * @param {Hass} hass
   * @param {string} present An input that is gone is still offered, so that saving keeps it.
   */
  #listConditions(hass, present) {
    const chosen = present.toLowerCase() === NIGHT ? NIGHT : present;
    const names = new Map(this.ownSensors.map((input) => [input.id, inputName(hass, input)]));
    if (chosen && chosen !== NIGHT && !names.has(chosen)) names.set(chosen, chosen);
    this.#conditions = new Map([
      ["", text("stairs.always")],
      [NIGHT, text("stairs.at_night")],
    ]);
    for (const [id, name] of names) this.#conditions.set(id, text("stairs.while_on", { name }));
    this.#offerConditions(chosen);
  }

  /**
   * Leaves out the strip's own sensors: with one as the condition, the other would do nothing.
   * @param {string} chosen
   */
  #offerConditions(chosen) {
    const { start, end } = this.motion;
    const offered = [...this.#conditions].filter(([id]) => id !== start && id !== end);
    this.#onlyIf.replaceChildren(...offered.map(([id, name]) => option(id, name)));
    this.#onlyIf.value = offered.some(([id]) => id === chosen) ? chosen : "";
  }
}
