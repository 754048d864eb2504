/**
 * Making a strip without channel numbers. Either each free LED blinks in turn and the person says
 * which pixel it is, or they tap the LEDs in the strip's order.
 */

import { TYPES, mix } from "../colors.js";
import { form, make, nameField, setText, submitButton, textButton } from "../dom.js";
import { isUsed } from "../states.js";
import { text } from "../texts.js";
import { asRanges, channelsOf } from "./channels.js";
import { Draft } from "./draft.js";

/** @import { Led, LightView } from "../light-view.js" */
/** @import { Tools } from "./mode.js" */

const DRAFT = "draft";

export class StripTask {
  /** @type {Map<string, Draft>} */
  #unsaved;
  #draft;
  #isSaving = false;
  #ways = [this.#wayButton("strip.blink", true), this.#wayButton("strip.tap", false)];
  #type = make(
    "select",
    { ariaLabel: text("strip.type"), onchange: () => this.#changeType() },
    ...TYPES.map((value) => make("option", { value }, text(`type.${value}`))),
  );
  /** A button for each place that the blinking LED could have. */
  #pad = make("div", { className: "pad" });
  #skip = textButton("strip.skip", () => this.#answer(null));
  #undo = textButton("strip.undo", () =>
    this.#show(this.#ledOf(this.#draft.undo()) ?? this.#nextUnanswered()),
  );
  #count = make("p", { className: "wide" });
  // Never ticked for the user: a channel that is not in this strip may light something else.
  #markUnused = make("input", { type: "checkbox", onchange: () => this.#tools.redraw() });
  #leftOverChannels = make("small");
  #offer = make(
    "label",
    { className: "offer" },
    this.#markUnused,
    make("span", {}, text("strip.mark_unused"), this.#leftOverChannels),
  );
  #name = nameField("strip.field");
  #make = submitButton("strip.make");
  element = make(
    "div",
    { className: "task" },
    make(
      "div",
      { className: "row top" },
      make("div", { className: "tabs" }, ...this.#ways),
      this.#type,
    ),
    this.#pad,
    make("div", { className: "row" }, this.#undo, this.#count, this.#skip),
    this.#offer,
    form(() => this.#submit(), this.#name, this.#make),
  );
  #tools;

  /** @param {Tools} tools */
  constructor(tools) {
    this.#tools = tools;
    this.#unsaved = tools.unsaved.inTab("strip");
    this.#draft = this.#unsaved.get(DRAFT) ?? new Draft();
    this.#type.value = this.#draft.type;
    this.#name.value = this.#draft.name;
    this.#name.addEventListener("input", () => this.#noteUnsaved());
    this.#name.placeholder = text("strip.field");
    this.#make.classList.add("filled");
  }

  get offered() {
    return this.#free.length > 0;
  }

  open() {
    this.element.hidden = false;
    this.#dropTaken();
    this.#show(this.#nextUnanswered());
  }

  async load() {
    if (this.element.hidden) this.open();
    if (await this.#tools.server.allows("check_editable")) return;
    // The reason is on show, and the person may have gone on to another tab.
    this.element.hidden = true;
    if (!this.element.isConnected) return;
    this.#tools.say("");
    this.#tools.selection.choose(undefined);
    this.#tools.highlight.end();
  }

  /** @param {Led} led */
  tap(led) {
    if (!led.view.light.free || this.element.hidden || this.#isSaving) return;
    const [draft, [channel]] = [this.#draft, led.channels];
    const placed = typeof draft.answers.get(channel) === "number";
    // In the first way, a tap asks about that LED next, even if it has been answered for.
    draft.answer(channel, draft.isBlinking || placed ? undefined : draft.firstFreePlace);
    this.#show(led);
  }

  rebuilt() {
    if (this.element.hidden || this.#isSaving) return;
    this.#dropTaken();
    this.#show(this.#tools.selection.led ?? this.#nextUnanswered());
  }

  /** @param {LightView} view */
  noteOn(view) {
    const { light, leds } = view;
    if (this.#markUnused.checked && this.#isLeftOver(view)) return text("use.unused");
    const place = light.free ? this.#draft.answers.get(leds[0].channels[0]) : undefined;
    if (place === undefined) return "";
    return place === null ? "–" : this.#draft.nameOf(place);
  }

  /** Someone else may have grouped or hidden some of the channels. */
  #dropTaken() {
    // A board without any lights tells of an outage, and not of the channels.
    if (!this.#tools.board.leds.length) return;
    this.#draft.keepOnly(new Set(this.#free.map((led) => led.channels[0])));
    this.#buildPad();
  }

  #noteUnsaved() {
    this.#draft.name = this.#name.value.trim();
    if (this.#draft.isEmpty) this.#unsaved.delete(DRAFT);
    else this.#unsaved.set(DRAFT, this.#draft);
  }

  get #free() {
    return this.#tools.board.leds.filter((led) => led.view.light.free);
  }

  /**
   * Returns whether a channel is unnamed and has no place, be it skipped or never asked about.
   * @param {LightView} view
   */
  #isLeftOver({ light, leds }) {
    const isPlaced = typeof this.#draft.answers.get(leds[0].channels[0]) === "number";
    return light.free && light.numbered && isUsed(light) && !isPlaced;
  }

  get #leftOver() {
    return this.#tools.board.views.filter((view) => this.#isLeftOver(view));
  }

  /** @param {number | undefined} channel */
  #ledOf(channel) {
    return this.#free.find((led) => led.channels[0] === channel);
  }

  /** Returns the first LED without an answer from the chosen one on, going round at the end. */
  #nextUnanswered() {
    const waiting = this.#free.filter((led) => !this.#draft.answers.has(led.channels[0]));
    const from = this.#tools.selection.led?.channels[0] ?? 0;
    return waiting.find((led) => led.channels[0] >= from) ?? waiting.at(0);
  }

  /**
   * @param {string} label
   * @param {boolean} blinking
   */
  #wayButton(label, blinking) {
    const onclick = () => {
      this.#draft.isBlinking = blinking;
      this.#show(this.#nextUnanswered());
    };
    return make("button", { onclick }, text(label));
  }

  /** Another type gives every place another meaning, so the answers start afresh. */
  async #changeType() {
    const [draft, type] = [this.#draft, this.#type.value];
    const ask = () => this.#tools.question.ask(text("strip.ask_type"), "strip.start_again");
    this.#type.value = draft.type;
    if (draft.placed.size && !(await ask())) return;
    draft.clear();
    this.#type.value = draft.type = type;
    this.#buildPad();
    this.#show(this.#free.at(0));
  }

  #buildPad() {
    const draft = this.#draft;
    const colors = draft.roles.length;
    const places = Math.floor(this.#free.length / colors) * colors;
    const buttons = Array.from({ length: places }, (_, place) => {
      const properties = { ariaLabel: draft.nameOf(place), onclick: () => this.#answer(place) };
      const button = make("button", properties, String(draft.pixelAt(place)));
      if (colors > 1) button.style.setProperty("--own", mix([draft.roleAt(place)], [255]));
      return button;
    });
    // Whole pixels in each row, and about eight buttons.
    this.#pad.style.setProperty("--across", String(colors * Math.round(8 / colors)));
    this.#pad.replaceChildren(...buttons);
  }

  /** @param {number | null} place */
  #answer(place) {
    const { led } = this.#tools.selection;
    // Such buttons are not `disabled`, which would lose the keyboard's focus.
    if (!led || (place !== null && this.#draft.placed.has(place))) return;
    this.#draft.answer(led.channels[0], place);
    this.#show(this.#nextUnanswered());
  }

  /** @param {Led | undefined} next The LED to ask about, if they blink in turn. */
  #show(next) {
    const { highlight, redraw, say, selection } = this.#tools;
    const { canUndo, channels, isBlinking, missingPlace, placed, roles } = this.#draft;
    const led = isBlinking ? next : undefined;
    this.#noteUnsaved();
    selection.choose(led);
    if (led) highlight.blink(led);
    else highlight.light(channels);
    say(this.#hint(led));

    this.#ways[0].ariaPressed = String(isBlinking);
    this.#ways[1].ariaPressed = String(!isBlinking);
    this.#pad.hidden = this.#skip.hidden = !isBlinking;
    for (const [place, button] of [...this.#pad.children].entries())
      button.ariaDisabled = String(!led || placed.has(place));
    this.#skip.ariaDisabled = String(!led);
    this.#undo.ariaDisabled = String(!canUndo);
    setText(this.#count, text("strip.count", { count: Math.floor(placed.size / roles.length) }));
    this.#make.disabled = !placed.size || missingPlace !== undefined;
    const leftOver = channelsOf(this.#leftOver);
    this.#offer.hidden = !leftOver.length;
    setText(this.#leftOverChannels, text("strip.left_over", { channels: asRanges(leftOver) }));
    redraw();
  }

  /** @param {Led | undefined} blinking */
  #hint(blinking) {
    const draft = this.#draft;
    if (blinking) return text("strip.blink_hint", { channel: blinking.channels[0] });
    if (draft.isBlinking) {
      const place = draft.missingPlace;
      if (place === undefined) return text("strip.finished");
      return text("strip.incomplete", { place: draft.nameOf(place) });
    }
    if (draft.type === "mono") return text("strip.tap_hint");
    return text("strip.tap_hint_colors", { place: draft.nameOf(draft.firstFreePlace) });
  }

  async #submit() {
    const { onStripMade, question, unsaved } = this.#tools;
    const { gaps } = this.#draft;
    const ask = () =>
      question.ask(text("strip.ask_gaps", { pixels: asRanges(gaps) }), "strip.make_anyway");
    if (this.#isSaving || (gaps.length && !(await ask()))) return;
    this.#isSaving = this.#name.readOnly = true;
    const lightId = await unsaved.track(this.#save());
    this.#isSaving = this.#name.readOnly = false;
    if (!this.element.isConnected) return;
    // The next tab would clear the reason for a failure.
    if (lightId) onStripMade(lightId);
    else this.rebuilt();
  }

  /** Returns the strip's ID, if all went well. */
  async #save() {
    const { type, channels } = this.#draft;
    const name = this.#draft.name || text("strip.default_name");
    const lights = this.#markUnused.checked ? this.#leftOver.map(({ light }) => light.id) : [];
    const { server } = this.#tools;
    /** @type {string | undefined} */
    const made = await server.ask("make_strip", { name, light_type: type, channels });
    if (!made) return undefined;
    this.#draft.clear();
    this.#name.value = "";
    this.#markUnused.checked = false;
    this.#noteUnsaved();
    if (!lights.length) return made;
    if ((await server.ask("set_use", { lights, use: "unused" })) !== undefined) return made;
    // The refusal's own words, that nothing was saved, would be wrong about the strip.
    server.showError(text("strip.not_marked", { name }));
    return undefined;
  }
}
