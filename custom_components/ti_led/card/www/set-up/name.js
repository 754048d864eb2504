/** Finding an LED by making it blink, naming its light, and saying what that is for. */

import { form, make, nameField, submitButton, textButton } from "../dom.js";
import { fromStart, isUsed } from "../states.js";
import { text } from "../texts.js";
import { asRanges, channelsOf } from "./channels.js";
import { UseRow } from "./use.js";

/** @import { Led, LightView } from "../light-view.js" */
/** @import { Tools } from "./mode.js" */

export class NameTask {
  offered = true;
  #field = nameField("name.field");
  #form = form(() => this.#save(), this.#field, submitButton("name.save"));
  #renameStrip = textButton("name.rename_strip", () => this.#showField(true));
  #identify = textButton("name.identify", () => this.#lightEachInTurn());
  #wasTyped = false;
  #use;
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#use = new UseRow(tools, () => this.#choose(tools.selection.led));
    this.#field.addEventListener("input", () => (this.#wasTyped = true));
    const [previous, next] = tools.selection.steppers((led) => this.#step(led));
    this.#renameStrip.classList.add("wide");
    this.#identify.hidden = !tools.board.contents?.extras.identify;
    const row = make("div", { className: "row" }, previous, this.#form, this.#renameStrip, next);
    this.element = make("div", { className: "task" }, row, this.#use.element, this.#identify);
  }

  open() {
    this.tap(this.#tools.selection.led);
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
    const { highlight, selection } = this.#tools;
    selection.choose(led);
    this.#use.show();
    if (this.#use.hasRun) return this.#showRun();
    highlight.blink(led);
    this.#showHint(led);
    this.#wasTyped = false;
    this.#field.value = led && !led.view.light.numbered ? led.view.name : "";
    this.#field.placeholder = led?.view.light.numbered ? led.view.name : "";
    // Someone who taps a pixel would expect to name that pixel, so a strip's name takes a press.
    this.#showField(Boolean(led && !led.view.light.strip));
  }

  /** Lights the whole run, which shows whether anything is wired to it. */
  #showRun() {
    const { highlight, say } = this.#tools;
    const { views } = this.#use;
    const channels = channelsOf(views);
    highlight.light(channels);
    say(views.length > 1 ? text("use.run", { channels: asRanges(channels) }) : text("use.hint"));
    this.#field.value = this.#field.placeholder = "";
    this.#form.inert = this.#renameStrip.hidden = true;
    this.#form.hidden = false;
  }

  /** What is being typed stays, unless its light has gone. */
  rebuilt() {
    const { led } = this.#tools.selection;
    if (!led) this.tap(undefined);
    else if (!this.#use.hasRun) this.#showHint(led);
    this.#use.show();
  }

  /** @param {LightView} view */
  noteOn({ light, leds }) {
    if (light.use === "indicator") return text("use.indicator");
    if (light.strip || light.numbered || !isUsed(light)) return "";
    const channels = leds.flatMap((led) => led.channels);
    if (channels.length === 1) return text("light.channel", { channel: channels[0] });
    return channels.join(" · ");
  }

  /** @param {boolean} shown */
  #showField(shown) {
    this.#form.inert = !shown;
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
    if (alone && !light.strip) return text("name.single", { channel: channels[0] });
    if (!this.#tools.board.contents?.live) return text("name.whole", { name });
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

  /** Saves the name and goes on to the next light, so that a whole chip is named by typing. */
  #save() {
    const { board, hass, selection, server } = this.#tools;
    const view = selection.led?.view;
    if (!view) return;
    const name = this.#field.value.trim() || null;
    if (!isUsed(view.light)) {
      // Enter alone only passes it, even if it has a name from before.
      if (name && this.#wasTyped) server.ask("name_unused", { light: view.light.id, name });
    } else if (name !== view.name) {
      const { entity_id } = view.light;
      const entity = hass().entities[entity_id];
      // A group or strip with a device of its own has no name but the device's.
      const [registry, fields] =
        entity?.device_id && !entity.name
          ? ["device", { device_id: entity.device_id, name_by_user: name }]
          : ["entity", { entity_id, name }];
      server.answerTo(hass().callWS({ type: `config/${registry}_registry/update`, ...fields }));
    }
    const later = board.views.slice(board.views.indexOf(view) + 1);
    const next = later.find(({ light }) => !light.strip);
    this.tap(next?.leds[0]);
    // With the focus nowhere, further keys would be Home Assistant's shortcuts.
    if (!next) view.element.focus();
  }
}
