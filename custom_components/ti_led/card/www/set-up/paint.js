/** Painting a strip's pixels by tap, and saving the picture as a named effect. */

import { mix } from "../colors.js";
import { form, make, nameField, submitButton, textButton } from "../dom.js";
import { isUsedStrip } from "../states.js";
import { text } from "../texts.js";

/** @import { Led } from "../light-view.js" */
/** @import { Tools } from "./mode.js" */

const COLORS = {
  red: "#ff0000",
  orange: "#ff8800",
  yellow: "#ffee00",
  green: "#00ff00",
  cyan: "#00ffff",
  blue: "#0000ff",
  violet: "#aa00ff",
  pink: "#ff55aa",
  white: "#ffffff",
  dark: "#000000",
};
const PERCENTS = [100, 75, 50, 25, 10, 0];

export class PaintTask {
  /** A colour strip is painted with the first, and any other with the second. */
  #brush = { color: COLORS.red, level: 255 };
  #colors = this.#colorPalette();
  #levels = this.#levelPalette();
  #apply = textButton("paint.apply", () => this.#paintChosen());
  #clear = textButton("paint.clear", () => this.#askAndClear());
  #name = nameField("paint.field");
  #form = form(() => this.#submit(), this.#name, submitButton("paint.save"));
  /**
   * What ends the painting of each strip, by its light's ID. The picture then gets a name.
   * @type {Map<string, () => void>}
   */
  #paintings = new Map();
  /** @type {Set<string | undefined>} The strips with strokes since the last Save or Clear. */
  #painted = new Set();
  /** @type {Map<string, string>} The one name, by its strip's ID. The picture is on the strip. */
  #unsaved;
  /** @type {string | undefined} The strip. Unlike the selection, it outlasts an empty board. */
  #chosenId;
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#unsaved = tools.unsaved.inTab("paint");
    [this.#name.value = ""] = this.#unsaved.values();
    this.#name.addEventListener("input", () => this.#noteUnsaved());
    this.#name.placeholder = text("paint.field");
    this.#name.required = true;
    const [previous, next] = tools.selection.steppers(
      (led) => this.#choose(led),
      () => this.#strip?.leds ?? [],
    );
    const row = make("div", { className: "row" }, previous, this.#apply, this.#clear, next);
    this.element = make("div", { className: "task" }, this.#colors, this.#levels, row, this.#form);
  }

  get offered() {
    return Boolean(this.#tools.board.contents?.live && this.#strips.length);
  }

  open() {
    const { highlight, selection } = this.#tools;
    highlight.end();
    this.element.hidden = false;
    const { led } = selection;
    const [waitingId] = this.#unsaved.keys();
    this.#chosenId = waitingId ?? this.#strips.find((view) => view === led?.view)?.light.id;
    const strip = this.#chosenId ? this.#strip : undefined;
    this.#choose(strip === led?.view ? led : strip?.leds[0]);
  }

  async load() {
    const { say, server } = this.#tools;
    if (this.element.hidden) this.open();
    if (await server.allows("check_room", { stem: text("paint.stem") })) return;
    // The reason is on show, and the person may have gone on to another tab.
    this.element.hidden = true;
    if (this.element.isConnected) say("");
  }

  saveTyped() {
    if (this.#paintings.has(this.#lightId)) this.#submit();
  }

  close() {
    for (const finish of this.#paintings.values()) finish();
    this.#paintings.clear();
    this.#painted.clear();
  }

  /**
   * @param {Led} led
   * @param {boolean} isExact
   */
  tap(led, isExact) {
    if (!isUsedStrip(led.view.light) || this.element.hidden) return;
    const wasInColor = this.#inColor;
    if (isExact || led.view !== this.#tools.selection.led?.view) this.#choose(led);
    // The first tap on a strip of the other kind only brings up its palette.
    if (isExact && this.#inColor === wasInColor) this.#paintChosen();
  }

  get #strips() {
    return this.#tools.board.views.filter((view) => isUsedStrip(view.light));
  }

  /** Of the strip that was chosen last, even if it has gone. Until one is chosen, of the first. */
  get #lightId() {
    return this.#chosenId ?? this.#strips.at(0)?.light.id ?? "";
  }

  get #strip() {
    const lightId = this.#lightId;
    return this.#strips.find((view) => view.light.id === lightId);
  }

  get #inColor() {
    return this.#strip?.light.type.startsWith("rgb") ?? false;
  }

  /** @param {Led | undefined} led */
  #choose(led) {
    const { say, selection } = this.#tools;
    selection.choose(led);
    if (led) this.#chosenId = led.view.light.id;
    // A name that was typed first is for the strip that is painted next.
    if (led && this.#name.value) this.#noteUnsaved();
    say(led ? text("paint.chosen", { name: led.view.name }) : text("paint.hint"));
    this.#apply.ariaDisabled = String(!led);
    this.#colors.hidden = !this.#inColor;
    this.#levels.hidden = this.#inColor;
  }

  #colorPalette() {
    const swatches = Object.entries(COLORS).map(([name, color]) =>
      swatch(text(`color.${name}`), color, () => (this.#brush.color = color)),
    );
    const label = text("color.other");
    const other = make("input", { type: "color", ariaLabel: label, title: label });
    other.value = "#ffc080";
    other.oninput = other.onclick = () => (this.#brush.color = other.value);
    return palette(...swatches, other);
  }

  #levelPalette() {
    const swatches = PERCENTS.map((percent) => {
      const level = Math.round((255 * percent) / 100);
      const label = percent ? text("light.percent", { percent }) : text("color.dark");
      return swatch(label, mix(["plain"], [level]), () => (this.#brush.level = level));
    });
    return palette(...swatches);
  }

  async #askAndClear() {
    const { question } = this.#tools;
    const isPainted = this.#painted.has(this.#strip?.light.id);
    if (!isPainted || (await question.ask(text("paint.ask_clear"), "paint.clear")))
      this.#paint(null, 0);
  }

  #paintChosen() {
    const { led } = this.#tools.selection;
    if (led) this.#paint(led.pixel, this.#inColor ? this.#brush.color : this.#brush.level);
  }

  /**
   * @param {number | null} pixel Null is all of them.
   * @param {string | number} brush
   */
  #paint(pixel, brush) {
    const { server } = this.#tools;
    const light = this.#strip?.light.id;
    if (!light) return;
    if (!this.#paintings.has(light))
      this.#paintings.set(light, server.subscribe("painting", { light, stem: text("paint.stem") }));
    if (pixel === null) this.#painted.delete(light);
    else this.#painted.add(light);
    server.ask("paint", { light, pixel, brush });
  }

  #noteUnsaved() {
    const name = this.#name.value.trim();
    this.#unsaved.clear();
    if (name) this.#unsaved.set(this.#lightId, name);
  }

  #submit() {
    const [waiting] = this.#unsaved;
    if (waiting && !this.#name.readOnly) this.#tools.unsaved.track(this.#save(...waiting));
  }

  /**
   * @param {string} light
   * @param {string} name
   */
  async #save(light, name) {
    this.#name.readOnly = true;
    const saved = await this.#tools.server.ask("save_picture", { light, name });
    this.#name.readOnly = false;
    if (saved === undefined) return;
    this.#name.value = "";
    this.#noteUnsaved();
    this.#painted.delete(light);
    if (this.element.isConnected) this.#tools.say(text("paint.saved", { effect: name }));
  }
}

/**
 * @param {string} label
 * @param {string} color
 * @param {() => void} onclick
 */
function swatch(label, color, onclick) {
  const button = make("button", { ariaLabel: label, title: label, ariaPressed: "false", onclick });
  button.style.setProperty("--own", color || "transparent");
  return button;
}

/**
 * Returns a row of brushes that marks the one that was pressed last, and at first the first.
 * @param {...HTMLElement} brushes
 */
function palette(...brushes) {
  const mark = (/** @type {unknown} */ chosen) => {
    for (const brush of brushes) {
      const marked = brush.classList.toggle("chosen", brush === chosen);
      if (brush.ariaPressed) brush.ariaPressed = String(marked);
    }
  };
  for (const brush of brushes) brush.addEventListener("click", () => mark(brush));
  mark(brushes[0]);
  const properties = { className: "palette", role: "group", ariaLabel: text("paint.brush") };
  return make("div", properties, ...brushes);
}
