/** Making a strip follow two motion sensors, by an automation from the Stairs blueprint. */

import { form, make, setText, submitButton, textButton } from "../dom.js";
import { fromStart, lightName } from "../states.js";
import { text } from "../texts.js";
import { findAutomation, makeAutomation, updateAutomation } from "./automation.js";

/** @import { Automation } from "./automation.js" */
/** @import { Led } from "../light-view.js" */
/** @import { Hass } from "../types.js" */
/** @import { Tools } from "./mode.js" */

/**
 * @typedef {object} Shown The strip that the form is for.
 * @property {string} entityId
 * @property {Automation | null} [automation] It is undefined until that is known.
 * @property {boolean} [isSaved] Whether the form has been saved.
 */

const SENSOR_DOMAINS = ["binary_sensor", "input_boolean"];
const MOTION_CLASSES = ["motion", "occupancy", "presence"];

export class StairsTask {
  /**
   * The strip. One that was just made is on the board only after the entry has reloaded.
   * @type {string | undefined}
   */
  lightId;
  /** The blueprint's inputs, by their names. */
  #sensors = {
    start_sensor: make("select", { required: true }),
    end_sensor: make("select", { required: true }),
  };
  #try = textButton("stairs.try", () => this.#trySweep());
  #make = submitButton("stairs.make");
  #form = form(
    () => this.#save(),
    ...Object.entries(this.#sensors).map(([key, select]) =>
      make("label", {}, make("span", {}, text(`stairs.${key}`)), select),
    ),
  );
  #edit = make("a", { className: "text" }, text("stairs.edit"));
  element = make(
    "div",
    { className: "task" },
    this.#form,
    make("div", { className: "row ends" }, this.#try, this.#make, this.#edit),
  );
  /** @type {Shown | undefined} */
  #shown;
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#form.classList.add("sensors");
    this.#make.classList.add("filled");
    this.#make.setAttribute("form", (this.#form.id = "sensors"));
  }

  get offered() {
    return Boolean(this.#tools.board.contents?.live) && this.#strips.length > 0;
  }

  open() {
    this.#tools.highlight.end();
    this.#shown = undefined;
    this.rebuilt();
  }

  /** @param {Led} led */
  tap({ view: { light } }) {
    if (light.strip) this.lightId = light.id;
    this.rebuilt();
  }

  rebuilt() {
    const { hass, say, selection } = this.#tools;
    const view = this.#strip;
    // The outline marks the first step.
    selection.choose(view?.leds[fromStart(hass(), view.light, 0)]);
    if (view && view.light.entity_id !== this.#shown?.entityId) this.#load(view.light.entity_id);
    // Until it is known whether the strip has an automation, the form could make a second one.
    const automation = view && this.#shown?.automation;
    this.element.hidden = automation === undefined;
    if (!view || automation === undefined)
      return say(view || this.lightId ? "" : text("stairs.hint"));
    const hasSensors = this.#sensors.start_sensor.length > 1;
    const isFixed = Boolean(automation && !automation.config);
    this.#form.hidden = this.#make.hidden = isFixed || !hasSensors;
    setText(this.#make, text(automation ? "stairs.update" : "stairs.make"));
    this.#edit.hidden = !automation;
    this.#edit.href = `/config/automation/${automation?.page}`;
    let hint = hasSensors ? "chosen" : "no_sensors";
    if (automation) hint = isFixed ? "in_yaml" : this.#shown?.isSaved ? "saved" : "present";
    const name = lightName(hass(), view.light);
    say(text(`stairs.${hint}`, { name, automation: automation?.name }));
  }

  /** @param {string} entityId */
  async #load(entityId) {
    const { hass, server } = this.#tools;
    /** @type {Shown} */
    const shown = (this.#shown = { entityId });
    shown.automation = await server.answerTo(findAutomation(hass(), entityId));
    if (shown !== this.#shown) return;
    const input = shown.automation?.config?.use_blueprint.input;
    for (const [key, select] of Object.entries(this.#sensors))
      listSensors(hass(), select, input?.[key]);
    if (this.element.isConnected) this.rebuilt();
  }

  get #strips() {
    return this.#tools.board.views.filter((view) => view.light.strip);
  }

  get #strip() {
    const strips = this.#strips;
    if (this.lightId) return strips.find((view) => view.light.id === this.lightId);
    return strips.length === 1 ? strips[0] : undefined;
  }

  async #trySweep() {
    // It is not `disabled`, which would lose the keyboard's focus.
    if (this.#try.ariaDisabled) return;
    this.#try.ariaDisabled = "true";
    await this.#tools.server.ask("try_sweep", { light: this.#strip?.light.id });
    this.#try.ariaDisabled = null;
  }

  async #save() {
    const { hass, server } = this.#tools;
    const [view, shown] = [this.#strip, this.#shown];
    if (!view || !shown || this.#make.ariaDisabled) return;
    const { start_sensor, end_sensor } = this.#sensors;
    const sensors = { start_sensor: start_sensor.value, end_sensor: end_sensor.value };
    if (sensors.start_sensor === sensors.end_sensor)
      return server.showError(text("stairs.same_sensor"));
    const store = async () => {
      // Another card or the editor may have made or changed it since the form was filled in.
      const present = await findAutomation(hass(), shown.entityId);
      if (present) return updateAutomation(hass(), present, sensors);
      const name = text("stairs.automation", { name: view.name });
      return makeAutomation(hass(), name, { strip: shown.entityId, ...sensors });
    };
    this.#make.ariaDisabled = "true";
    const saved = await server.answerTo(store());
    if (saved) await server.ask("tune_stairs", { light: view.light.id });
    this.#make.ariaDisabled = null;
    if (!saved) return;
    shown.automation = saved;
    shown.isSaved = true;
    if (this.element.isConnected) this.rebuilt();
  }
}

/**
 * Offers what the blueprint takes, motion sensors first. Our own fault sensors are left out.
 * @param {Hass} hass
 * @param {HTMLSelectElement} select
 * @param {unknown} present The automation's sensor, which is offered even if it is hidden or gone.
 */
function listSensors({ states, entities, language }, select, present) {
  const ids = Object.keys(states)
    .filter((id) => SENSOR_DOMAINS.includes(id.split(".")[0]))
    .filter((id) => entities[id]?.platform !== "ti_led" && !entities[id]?.hidden);
  const chosen = typeof present === "string" ? present : "";
  const sensors = [...new Set(chosen ? [...ids, chosen] : ids)]
    .map((value) => ({
      value,
      name: String(states[value]?.attributes.friendly_name ?? value),
      motion: MOTION_CLASSES.includes(states[value]?.attributes.device_class),
    }))
    .sort((one, other) => one.name.localeCompare(other.name, language));
  const groups = [true, false].map((motion) =>
    make(
      "optgroup",
      { label: text(motion ? "stairs.motion_sensors" : "stairs.other_sensors") },
      ...sensors
        .filter((sensor) => sensor.motion === motion)
        .map(({ value, name }) => make("option", { value }, name)),
    ),
  );
  const prompt = make("option", { value: "" }, text("stairs.choose"));
  select.replaceChildren(prompt, ...groups.filter((group) => group.children.length));
  select.value = chosen;
}
