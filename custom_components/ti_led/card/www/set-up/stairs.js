/**
 * Making a strip follow two motion sensors. The chip does that with two of its own inputs, and an
 * automation from the Stairs blueprint with any others. Saving one way ends the other.
 */

import { make, setText, submitButton, textButton } from "../dom.js";
import { fromStart, isUsedStrip, lightName } from "../states.js";
import { text } from "../texts.js";
import {
  checkEditable,
  deleteAutomation,
  findAutomations,
  makeAutomation,
  switchAutomations,
  updateAutomation,
} from "./automation.js";
import { SensorForm } from "./sensors.js";

/** @import { Automation } from "./automation.js" */
/** @import { Led } from "../light-view.js" */
/** @import { Input, Light } from "../types.js" */
/** @import { Tools } from "./mode.js" */
/** @import { Motion } from "./sensors.js" */

/**
 * @typedef {object} Stored What lights a strip now.
 * @property {Automation[]} automations Those that are on come first.
 * @property {Motion} motion
 * @property {Input[]} inputs
 * @property {boolean} on_bridge
 */

/**
 * @typedef {object} Shown The strip that the form is for.
 * @property {Light} light
 * @property {Stored} [stored] It is undefined until that is known.
 * @property {boolean} [hasFailed] Whether `stored` could not be read.
 * @property {string[]} [values] What the form holds when it has nothing unsaved.
 * @property {boolean} [isSaved] Whether the form was saved since it was last changed.
 */

/** The blueprint's range for its hold. */
const [SHORTEST_HOLD_S, LONGEST_HOLD_S] = [2, 3600];

/** @param {Stored} stored */
const hasOwnSensors = ({ motion }) => Boolean(motion.start || motion.end);
/** @param {Stored} stored */
const running = ({ automations }) => automations.filter((automation) => automation.isOn);

/** @type {(one?: string[], other?: string[]) => boolean} */
const areSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

export class StairsTask {
  /**
   * The strip. One that was just made is on the board only after the entry has reloaded.
   * @type {string | undefined}
   */
  lightId;
  #form = new SensorForm(
    () => this.#save(),
    () => this.#noteChange(),
  );
  #note = make("p");
  #try = textButton("stairs.try", () => this.#trySweep());
  #make = submitButton("stairs.make");
  #edit = make("a", { className: "text" }, text("stairs.edit"));
  #buttons = make("div", { className: "row ends" }, this.#try, this.#make, this.#edit);
  element = make("div", { className: "task" }, this.#form.element, this.#note, this.#buttons);
  /** @type {Map<string, string[]>} The form's values, by the strip's ID. */
  #unsaved;
  /** @type {Shown | undefined} */
  #shown;
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#unsaved = tools.unsaved.inTab("stairs");
    // The tab would stay blank, waiting for a strip that has gone.
    this.lightId = this.#strips.find(({ light }) => this.#unsaved.has(light.id))?.light.id;
    this.#make.classList.add("filled");
    this.#make.setAttribute("form", this.#form.element.id);
  }

  get offered() {
    return Boolean(this.#tools.board.contents?.live) && this.#strips.length > 0;
  }

  open() {
    this.#tools.highlight.end();
    this.#shown = undefined;
    // The Name tab may have made it unused since.
    const chosen = this.#tools.board.views.find(({ light }) => light.id === this.lightId);
    if (chosen && !isUsedStrip(chosen.light)) this.lightId = undefined;
    this.rebuilt();
  }

  load() {
    if (this.#shown?.hasFailed) this.open();
  }

  /** @param {Led} led */
  tap({ view: { light } }) {
    if (isUsedStrip(light)) this.lightId = light.id;
    this.rebuilt();
  }

  rebuilt() {
    const { hass, say, selection } = this.#tools;
    const view = this.#strip;
    // The outline marks the first step.
    selection.choose(view?.leds[fromStart(hass(), view.light, 0)]);
    if (view && view.light.entity_id !== this.#shown?.light.entity_id) this.#fill(view.light);
    // Until it is known whether the strip has an automation, the form could make a second one.
    const stored = view && this.#shown?.stored;
    this.element.hidden = !stored;
    if (!view || !stored) return say(view || this.lightId ? "" : text("stairs.hint"));
    this.#showControls(stored);
    const name = lightName(hass(), view.light);
    say(text(`stairs.${this.#hint(stored)}`, { name, automation: stored.automations[0]?.name }));
  }

  /** @param {Stored} stored */
  #showControls(stored) {
    const [form, [automation]] = [this.#form, stored.automations];
    const isFixed = Boolean(automation && !automation.config) && form.ownSensors.length < 2;
    form.element.hidden = this.#make.hidden = isFixed || !form.hasChoices;
    const forOthers = automation ? "stairs.update" : "stairs.make";
    setText(this.#make, text(form.isOwn ? "stairs.save" : forOthers));
    this.#edit.hidden = !automation;
    this.#edit.href = `/config/automation/${automation?.page}`;
    let note = hasOwnSensors(stored) ? "replaces_own" : "";
    if (form.isOwn) note = stored.on_bridge ? "on_bridge" : "on_this_machine";
    else if (!form.ownSensors.length) note = stored.on_bridge ? "add_in_file" : "add_in_options";
    setText(this.#note, note && text(`stairs.${note}`));
  }

  /** @param {Stored} stored */
  #hint(stored) {
    const [isSaved, [automation]] = [this.#shown?.isSaved, stored.automations];
    if (hasOwnSensors(stored)) return automation?.isOn ? "both" : isSaved ? "own_saved" : "own";
    if (automation) return automation.config ? (isSaved ? "saved" : "present") : "in_yaml";
    return this.#form.hasChoices ? "chosen" : "no_sensors";
  }

  #noteChange() {
    const [shown, { values }] = [this.#shown, this.#form];
    if (!shown) return;
    shown.isSaved = false;
    if (areSame(values, shown.values)) this.#unsaved.delete(shown.light.id);
    else this.#unsaved.set(shown.light.id, values);
    this.rebuilt();
  }

  /** @param {Light} light */
  async #fill(light) {
    const { hass, server } = this.#tools;
    /** @type {Shown} */
    const shown = (this.#shown = { light });
    /** @type {Stored | undefined} */
    const stored = await server.read(this.#read(light));
    shown.hasFailed = !stored;
    if (shown !== this.#shown || !stored) return;
    shown.stored = stored;
    const blueprint = stored.automations[0]?.config?.use_blueprint.input;
    this.#form.fill(hass(), stored.inputs, stored.motion, blueprint);
    shown.values = this.#form.values;
    this.#form.values = this.#unsaved.get(light.id) ?? shown.values;
    if (this.element.isConnected) this.rebuilt();
  }

  /**
   * @param {Light} light
   * @returns {Promise<Stored>}
   */
  async #read(light) {
    const { hass, server } = this.#tools;
    const [automations, own] = await Promise.all([
      findAutomations(hass(), light.entity_id),
      server.request("motion", { light: light.id }),
    ]);
    return { ...own, automations };
  }

  get #strips() {
    return this.#tools.board.views.filter((view) => isUsedStrip(view.light));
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

  /** @param {string} [answer] What is to become of the automations that are on. */
  async #save(answer) {
    const { server, unsaved } = this.#tools;
    const [view, shown] = [this.#strip, this.#shown];
    if (!view || !shown?.stored || this.#make.ariaDisabled) return;
    const { isOwn, motion, sensors, values } = this.#form;
    if (sensors.start_sensor === sensors.end_sensor)
      return server.showError(text("stairs.same_sensor"));
    const asked = answer ? running(shown.stored).map(({ entityId }) => entityId) : [];
    const store = async () => {
      // Another card or the editor may have changed things since the form was filled in.
      const stored = (shown.stored = await this.#read(view.light));
      if (!isOwn) await this.#storeAutomation(view.light, view.name, stored, sensors);
      else if (running(stored).some(({ entityId }) => !asked.includes(entityId))) return "ask";
      else await this.#storeMotion(view.light, stored, motion, answer === "stairs.delete");
      shown.values = values;
      if (areSame(values, this.#unsaved.get(view.light.id))) this.#unsaved.delete(view.light.id);
      return "saved";
    };
    this.#make.ariaDisabled = "true";
    const outcome = await unsaved.track(server.answerTo(store()));
    this.#make.ariaDisabled = null;
    if (!this.element.isConnected) return;
    // The tab was opened again meanwhile, and shows what there was before.
    if (shown !== this.#shown) return outcome === "saved" ? this.open() : undefined;
    this.#noteChange();
    shown.isSaved = outcome === "saved" && !this.#unsaved.has(view.light.id);
    this.rebuilt();
    if (outcome === "ask") this.#askAbout(running(shown.stored), view.name);
  }

  /**
   * @param {Automation[]} automations
   * @param {string} name The strip's.
   */
  async #askAbout(automations, name) {
    const automation = automations.map((other) => other.name).join(", ");
    const answers = automations.every(({ config }) => config) ? ["stairs.delete"] : [];
    const question = text("stairs.ask", { name, automation });
    const answer = await this.#tools.question.ask(question, ...answers, "stairs.turn_off");
    if (answer) this.#save(answer);
  }

  /**
   * @param {Light} light
   * @param {Stored} stored It is brought up to date.
   * @param {Motion} motion
   * @param {boolean} deletes
   */
  async #storeMotion(light, stored, motion, deletes) {
    const { hass, server } = this.#tools;
    const replaced = running(stored);
    await switchAutomations(hass(), replaced, false);
    try {
      await server.request("set_motion", { light: light.id, motion });
    } catch (error) {
      await switchAutomations(hass(), replaced, true);
      throw error;
    }
    stored.motion = motion;
    for (const automation of deletes ? replaced : []) {
      await deleteAutomation(hass(), automation);
      stored.automations = stored.automations.filter((other) => other !== automation);
    }
  }

  /**
   * @param {Light} light
   * @param {string} name
   * @param {Stored} stored It is brought up to date.
   * @param {Record<string, string>} sensors
   */
  async #storeAutomation(light, name, stored, sensors) {
    const { hass, server } = this.#tools;
    const [present] = stored.automations;
    if (present) checkEditable(present);
    const replaced = hasOwnSensors(stored) ? stored.motion : null;
    const input = replaced ? { ...sensors, ...carriedOver(replaced) } : sensors;
    // This comes first, since a bridge may refuse it. It also tunes the strip.
    if (replaced) await server.request("set_motion", { light: light.id, motion: null });
    try {
      if (present) await updateAutomation(hass(), present, input);
      else {
        const alias = text("stairs.automation", { name });
        const made = await makeAutomation(hass(), alias, { strip: light.entity_id, ...input });
        stored.automations = [made];
      }
    } catch (error) {
      if (replaced) await server.request("set_motion", { light: light.id, motion: replaced });
      throw error;
    }
    stored.motion = { ...stored.motion, start: null, end: null };
    if (replaced) return;
    // The refusal's own words, that nothing was saved, would be wrong about the automation.
    await server
      .request("tune_stairs", { light: light.id })
      .catch(() => server.showError(text("stairs.not_tuned")));
  }
}

/**
 * Returns what the blueprint can take over of a strip's `motion`.
 * @param {Motion} motion
 */
function carriedOver({ hold, brightness }) {
  return { hold: Math.min(Math.max(hold, SHORTEST_HOLD_S), LONGEST_HOLD_S), brightness };
}
