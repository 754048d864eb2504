/** Below the lights: the chip's inputs, and the switches that suspend a light's motion. */

import { fire, icon, make, setText } from "./dom.js";
import { inputName, lightName } from "./states.js";
import { problemText, text } from "./texts.js";

/** @import { Feed } from "./feed.js" */
/** @import { Contents, Hass, Input, Light, Problem, State } from "./types.js" */

/** A button is down from one of these events until its next. */
const DOWN_EVENTS = ["press_start", "long_press_start"];
const PRESS_KEYS = ["Enter", " "];

/** What inputs and switches look like: a symbol, a name and a state. */
class Tile {
  #name = make("span", { className: "name" });
  #status = make("span", { className: "status" });

  /** @param {Node} symbol */
  constructor(symbol) {
    const lines = make("span", { className: "lines" }, this.#name, this.#status);
    this.element = make("button", { className: "input" }, symbol, lines);
  }

  /**
   * @param {State | undefined} state A user who may not read the entity has none.
   * @param {string} name
   * @param {string} status
   * @param {boolean} isOn
   */
  draw(state, name, status, isOn) {
    const { element } = this;
    element.hidden = !state;
    setText(this.#name, name);
    setText(this.#status, status);
    element.title = name;
    element.ariaLabel = `${name}, ${status}`;
    element.classList.toggle("on", isOn);
  }
}

class InputTile extends Tile {
  /** @type {Promise<void | (() => Promise<void>)> | undefined} */
  #held;
  #input;
  #hass;
  #feed;

  /**
   * @param {Input} input
   * @param {() => Hass} hass
   * @param {Feed} feed
   */
  constructor(input, hass, feed) {
    super(make("span", { className: "badge" }, icon(input.type)));
    this.#input = input;
    this.#hass = hass;
    this.#feed = feed;
    this.element.onclick = (event) => this.#click(event);
    this.element.onkeydown = (event) => this.#keyDown(event);
    if (input.type === "button") this.#listenToHolds();
  }

  /** Whether a tap works it. Otherwise a tap opens its entity. */
  get #isWorked() {
    return this.#input.simulated && this.#feed.maySimulate;
  }

  get #isHeld() {
    return this.#isWorked && this.#input.type === "button";
  }

  /** @param {Hass} hass */
  update(hass) {
    const { entity_id, type } = this.#input;
    const state = hass.states[entity_id];
    const name = inputName(hass, this.#input);
    if (state && type === "button" && state.state !== "unavailable") {
      const isDown = DOWN_EVENTS.includes(state.attributes.event_type);
      this.draw(state, name, text(isDown ? "input.pressed" : "input.released"), isDown);
    } else
      this.draw(state, name, state ? hass.formatEntityState(state) : "", state?.state === "on");
    this.element.ariaDescription = this.#isWorked ? text(`input.${type}`) : null;
    if (this.#isWorked) this.element.title += `\n${this.element.ariaDescription}`;
    this.element.classList.toggle("holdable", this.#isHeld);
  }

  #listenToHolds() {
    const { element } = this;
    element.onpointerdown = (event) => {
      if (event.button !== 0 || !this.#isHeld) return;
      element.setPointerCapture(event.pointerId);
      this.#press();
    };
    element.onlostpointercapture = element.onblur = () => this.release();
    element.onkeyup = ({ key }) => PRESS_KEYS.includes(key) && this.release();
    element.oncontextmenu = () => !this.#held;
  }

  /** @param {KeyboardEvent} event */
  #keyDown(event) {
    if (event.key === "Enter" && event.shiftKey) this.#open();
    else if (this.#isHeld && PRESS_KEYS.includes(event.key)) this.#press();
    else return;
    event.preventDefault();
  }

  /** @param {MouseEvent} event */
  #click({ detail }) {
    if (!this.#isWorked) return this.#open();
    // A pointer's click ends a hold. A screen reader's comes alone.
    if (this.#isHeld && detail) return;
    this.#press();
    this.release();
  }

  #open() {
    fire(this.element, "hass-more-info", { entityId: this.#input.entity_id });
  }

  /** The server keeps the level for long enough, and lets go if the connection is lost. */
  #press() {
    const type = "ti_led/card/simulate_input";
    const message = { type, device_id: this.#feed.deviceId, input: this.#input.id };
    this.#held ??= this.#hass()
      .connection.subscribeMessage(() => {}, message, { resubscribe: false })
      .catch((/** @type {Problem} */ problem) =>
        fire(this.element, "hass-notification", { message: problemText(Object(problem)) }),
      );
  }

  release() {
    // It fails only with the connection, and that lets go too.
    this.#held?.then((unsubscribe) => unsubscribe?.()).catch(() => {});
    this.#held = undefined;
  }
}

class MotionSwitchTile extends Tile {
  #light;
  #entityId;

  /**
   * @param {Light} light
   * @param {string} entityId
   * @param {() => Hass} hass
   */
  constructor(light, entityId, hass) {
    super(make("span", { className: "toggle" }));
    this.#light = light;
    this.#entityId = entityId;
    this.element.role = "switch";
    // The front end shows a failure itself.
    this.element.onclick = () =>
      hass()
        .callService("switch", "toggle", { entity_id: entityId })
        .catch(() => {});
  }

  /** @param {Hass} hass */
  update(hass) {
    const state = hass.states[this.#entityId];
    const name = text("input.motion_switch", { name: lightName(hass, this.#light) });
    this.draw(state, name, state ? hass.formatEntityState(state) : "", state?.state === "on");
    this.element.ariaLabel = name;
    this.element.ariaChecked = String(state?.state === "on");
  }
}

export class Inputs {
  element = make("div", { className: "inputs", role: "group" });
  /** @type {InputTile[]} */
  #inputs = [];
  /** @type {MotionSwitchTile[]} */
  #switches = [];
  #hass;

  /** @param {() => Hass} hass */
  constructor(hass) {
    this.#hass = hass;
  }

  /** @param {Feed | undefined} feed */
  build(feed) {
    this.release();
    /** @type {Partial<Contents>} */
    const { inputs = [], lights = [], motion_switches: switches = {} } = feed?.contents ?? {};
    this.#inputs = feed ? inputs.map((input) => new InputTile(input, this.#hass, feed)) : [];
    this.#switches = lights
      .filter((light) => Object.hasOwn(switches, light.id))
      .map((light) => new MotionSwitchTile(light, switches[light.id], this.#hass));
    this.element.ariaLabel = text("input.all");
    this.element.replaceChildren(...this.#tiles.map((tile) => tile.element));
  }

  get #tiles() {
    return [...this.#inputs, ...this.#switches];
  }

  /** @param {Hass} hass */
  showStates(hass) {
    for (const tile of this.#tiles) tile.update(hass);
  }

  /** Lets go of any button that is held. */
  release() {
    for (const tile of this.#inputs) tile.release();
  }
}
