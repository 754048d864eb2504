/** Finding an LED by making it blink, naming its light, and saying what that is for. */

import { form, make, nameField, submitButton, textButton } from "../dom.js";
import { fromStart, isUsed } from "../states.js";
import { text } from "../texts.js";
import { asRanges, channelsOf } from "./channels.js";
import { UseRow } from "./use.js";

/** @import { Led, LightView } from "../light-view.js" */
/** @import { Light } from "../types.js" */
/** @import { Tools } from "./mode.js" */

export class NameTask {
  offered = true;
  #field = nameField("name.field");
  #form = form(() => this.#saveAndGoOn(), this.#field, submitButton("name.save"));
  #renameStrip = textButton("name.rename_strip", () => this.#showField(true));
  #identify = textButton("name.identify", () => this.#lightEachInTurn());
  /** @type {Map<string, string>} The names that are not saved yet, by their lights' IDs. */
  #typed;
  /** @type {Map<string, string>} Those that have been sent. */
  #sent = new Map();
  #use;
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#typed = tools.unsaved.inTab("name");
    this.#use = new UseRow(tools, () => this.#choose(tools.selection.led));
    // Afterwards, the name would take a light that was just made unused back into use.
    this.#use.element.addEventListener("click", () => this.saveTyped(), { capture: true });
    this.#field.addEventListener("input", () => this.#noteTyped());
    const [previous, next] = tools.selection.steppers((led) => this.#step(led));
    this.#renameStrip.classList.add("wide");
    this.#identify.hidden = !tools.board.contents?.extras.identify;
    const row = make("div", { className: "row" }, previous, this.#form, this.#renameStrip, next);
    this.element = make("div", { className: "task" }, row, this.#use.element, this.#identify);
  }

  open() {
    const { board, selection } = this.#tools;
    const waiting = board.views.find(({ light }) => this.#isWaiting(light.id));
    this.tap(waiting?.leds[0] ?? selection.led);
  }

  /** It also tries those again that could not be saved before. */
  saveTyped() {
    for (const view of this.#tools.board.views) {
      const name = this.#typed.get(view.light.id);
      if (name && this.#isWaiting(view.light.id)) this.#tools.unsaved.track(this.#save(view, name));
    }
  }

  close() {
    this.#use.endRun();
  }

  /** @param {Led | undefined} led */
  tap(led) {
    this.#step(led);
    if (this.#use.isExtending) this.#use.focus();
  }

  /** @param {Led | undefined} led */
  #step(led) {
    if (!led || !this.#use.isExtending) this.#use.endRun();
    this.#choose(led);
  }

  /** @param {Led | undefined} led */
  #choose(led) {
    const { highlight, redraw, selection } = this.#tools;
    if (selection.led && selection.led.view !== led?.view) this.saveTyped();
    selection.choose(led);
    redraw();
    this.#use.show();
    if (this.#use.hasRun) return this.#showRun();
    highlight.blink(led);
    this.#showHint(led);
    const typed = led && this.#typed.get(led.view.light.id);
    this.#field.value = typed ?? (led && !led.view.light.numbered ? led.view.name : "");
    this.#field.placeholder = led?.view.light.numbered ? led.view.name : "";
    // Someone who taps a pixel would expect to name that pixel, so a strip's name takes a press.
    this.#showField(Boolean(led && (typed || !led.view.light.strip)));
  }

  /** Lights the whole run, which shows whether anything is wired to it. */
  #showRun() {
    const { highlight, say } = this.#tools;
    const { views } = this.#use;
    const channels = channelsOf(views);
    highlight.light(channels);
    say(views.length > 1 ? text("use.run", { channels: asRanges(channels) }) : text("use.hint"));
    this.#field.value = this.#field.placeholder = "";
    this.#field.readOnly = this.#renameStrip.hidden = true;
    this.#form.hidden = false;
  }

  /** What is being typed stays, unless its light has gone. */
  rebuilt() {
    const { led } = this.#tools.selection;
    if (!led && (!this.#field.readOnly || this.#form.hidden || this.#use.hasRun))
      this.tap(undefined);
    else if (led && !this.#use.hasRun) this.#showHint(led);
    this.#use.show();
  }

  /** @param {LightView} view */
  noteOn({ light, leds }) {
    const isChosen = light === this.#tools.selection.led?.view.light;
    if (this.#isWaiting(light.id) && !isChosen) return text("name.not_saved");
    if (light.use === "indicator") return text("use.indicator");
    if (light.strip || light.numbered || !isUsed(light)) return "";
    const channels = leds.flatMap((led) => led.channels);
    if (channels.length === 1) return text("light.channel", { channel: channels[0] });
    return channels.join(" · ");
  }

  /** @param {boolean} shown */
  #showField(shown) {
    // An inert field would drop the focus, and further keys would be Home Assistant's shortcuts.
    this.#field.readOnly = !shown;
    this.#form.hidden = !shown && Boolean(this.#tools.selection.led);
    this.#renameStrip.hidden = !this.#form.hidden;
    if (!shown) return;
    this.#field.focus({ preventScroll: true });
    this.#field.select();
  }

  /** @param {Led | undefined} led */
  #showHint(led) {
    const hint = led ? this.#whatBlinks(led) : text("name.hint");
    this.#tools.say(!led || isUsed(led.view.light) ? hint : `${hint} ${text("name.unused")}`);
  }

  /** @param {Led} led */
  #whatBlinks({ view: { light, leds, name }, channels, pixel }) {
    const alone = leds.length === 1 && channels.length === 1;
    const isLive = this.#tools.board.contents?.live;
    if (alone && !light.strip)
      return text(isLive ? "name.single" : "name.flashes", { channel: channels[0] });
    if (!isLive) return text("name.whole", { name });
    if (!light.strip) return text("name.in_group", { channel: channels[0] });
    const number = fromStart(this.#tools.hass(), light, pixel) + 1;
    return text("name.in_strip", { name, pixel: number, channels: channels.join(", ") });
  }

  async #lightEachInTurn() {
    const { board, highlight, server } = this.#tools;
    // The command that ends a flash would end Identify too, if it came second.
    await highlight.end();
    this.tap(undefined);
    server.act("button", "press", { entity_id: board.contents?.extras.identify });
  }

  /** @param {string} lightId */
  #isWaiting(lightId) {
    return this.#typed.has(lightId) && this.#typed.get(lightId) !== this.#sent.get(lightId);
  }

  #noteTyped() {
    const view = this.#tools.selection.led?.view;
    if (!view) return;
    const name = this.#field.value.trim();
    // An unused light's old name, typed again, is a wish to use it.
    if (name && (name !== view.name || !isUsed(view.light))) this.#typed.set(view.light.id, name);
    else this.#typed.delete(view.light.id);
  }

  /** Goes on to the next light, so that a whole chip is named by typing. */
  #saveAndGoOn() {
    const { board, say, selection, server } = this.#tools;
    const view = selection.led?.view;
    if (!view || this.#field.readOnly) return;
    // Only Save takes a name away. A field that was emptied and left does not.
    if (!this.#field.value.trim() && isUsed(view.light) && !view.light.numbered)
      server.answerTo(this.#rename(view.light, null));
    const later = board.views.slice(board.views.indexOf(view) + 1);
    const next = later.find(({ light }) => !light.strip);
    this.tap(next?.leds[0]);
    if (!next) say(text("name.finished"));
  }

  /**
   * @param {LightView} view
   * @param {string} name
   */
  async #save({ light }, name) {
    const { redraw, server } = this.#tools;
    this.#sent.set(light.id, name);
    const saved = await server.answerTo(this.#rename(light, name));
    if (this.#sent.get(light.id) === name) this.#sent.delete(light.id);
    if (saved !== undefined && this.#typed.get(light.id) === name) this.#typed.delete(light.id);
    redraw();
  }

  /**
   * @param {Light} light
   * @param {string | null} name
   */
  #rename(light, name) {
    const { hass, server } = this.#tools;
    if (!isUsed(light)) return server.request("name_unused", { light: light.id, name });
    const { entity_id } = light;
    const entity = hass().entities[entity_id];
    // A group or strip with a device of its own has no name but the device's.
    const [registry, fields] =
      entity?.device_id && !entity.name
        ? ["device", { device_id: entity.device_id, name_by_user: name }]
        : ["entity", { entity_id, name }];
    return hass().callWS({ type: `config/${registry}_registry/update`, ...fields });
  }
}
