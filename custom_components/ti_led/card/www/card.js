/** The card. It joins the parts, and listens to the device only while it can be seen. */

import { Board } from "./board.js";
import { FORM, checked, deviceName, findDevice, firstConfig } from "./config.js";
import { Controls } from "./controls.js";
import { Days } from "./days.js";
import { ignoreSecondTaps, make } from "./dom.js";
import { Feed } from "./feed.js";
import { Header } from "./header.js";
import { Inputs } from "./inputs.js";
import { listenToKeys } from "./keyboard.js";
import { DrawScheduler } from "./scheduler.js";
import { listenToPointer } from "./pointer.js";
import { SetUp } from "./set-up/mode.js";
import { unsavedOf } from "./set-up/unsaved.js";
import { STYLES } from "./styles.js";
import { haveTexts, problemText, text } from "./texts.js";

/** @import { LightView } from "./light-view.js" */
/** @import { Config, Device, Hass } from "./types.js" */

const ROW_PX = 50;
const USUAL_ROWS = 8;

export class TiLedCard extends HTMLElement {
  static getConfigForm = () => FORM;
  static getStubConfig = firstConfig;

  /** @type {Config} */
  #config = {};
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Feed | undefined} */
  #feed;
  /** @type {SetUp | undefined} */
  #setUp;
  /** @type {LightView | undefined} */
  #pointed;
  /** The language that the board was built in. */
  #language = "";
  /** The device that the feed was made for. */
  #watched = "";
  #inView = false;
  #onlyFrame = true;

  // Nothing that can be pressed is drawn before there is a `hass`.
  #currentHass = () => /** @type {Hass} */ (this.#hass);
  #board = new Board();
  #days = new Days();
  #inputs = new Inputs(this.#currentHass);
  #controls = new Controls(this.#currentHass);
  #header = new Header(this.#currentHass, () =>
    this.#setUp ? this.#setUp.finish() : this.#startSetUp(),
  );
  #card = make("div", { className: "card" });
  #scheduler = new DrawScheduler(() => this.#draw());
  #sight = new IntersectionObserver((changes) => {
    this.#inView = changes[changes.length - 1].isIntersecting;
    this.#refresh();
  });

  constructor() {
    super();
    const [board, header] = [this.#board, this.#header];
    this.#card.append(header.element, header.notice, board.element);
    this.#card.append(this.#days.element, this.#inputs.element);
    this.attachShadow({ mode: "open" }).append(make("style", {}, STYLES), this.#card);
    listenToPointer(board, this.#controls);
    listenToKeys(board, this.#controls);
    for (const type of ["pointerover", "focusin", "pointerleave", "focusout"]) {
      board.element.addEventListener(type, (event) => this.#point(event));
    }
    ignoreSecondTaps(this.#card);
    this.#card.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.isComposing && !event.repeat) this.#setUp?.escape();
    });
  }

  /** @param {Config} config */
  setConfig(config) {
    this.#config = checked(config);
    this.#refresh();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    this.#refresh();
  }

  getCardSize() {
    return this.#board.contents ? Math.ceil(this.offsetHeight / ROW_PX) : USUAL_ROWS;
  }

  getGridOptions() {
    return { columns: "full", min_columns: 6, min_rows: 3 };
  }

  connectedCallback() {
    this.#sight.observe(this);
    document.addEventListener("visibilitychange", this.#refresh);
  }

  disconnectedCallback() {
    this.#sight.disconnect();
    document.removeEventListener("visibilitychange", this.#refresh);
    this.#inView = false;
    this.#endSetUp();
    this.#refresh();
  }

  /** @returns {Device | undefined} */
  get #device() {
    return this.#hass && findDevice(this.#hass, this.#config.device ?? "");
  }

  #refresh = () => {
    const device = this.#device;
    // Adoption and hand-back keep a device's ID, and change its identifiers and what feeds it.
    const watched = device ? [device.id, device.identifiers].join() : "";
    if (watched !== this.#watched) {
      this.#watched = watched;
      this.#endSetUp();
      this.#feed?.stop();
      this.#feed = device ? new Feed(device.id, this.#drawSoon) : undefined;
    }
    const inSight = this.#inView && !document.hidden;
    if (this.#hass && inSight) this.#feed?.start(this.#hass);
    else this.#feed?.stop();
    if (!inSight) this.#inputs.release();
    this.#setUp?.setInSight(inSight);
    this.#drawSoon();
  };

  #drawSoon = (onlyFrame = false) => {
    this.#onlyFrame &&= onlyFrame;
    this.#scheduler.request();
  };

  #draw() {
    if (!this.#hass || !haveTexts(this.#hass, () => this.#drawSoon())) return;
    if (!this.#onlyFrame) this.#drawStates(this.#hass);
    this.#onlyFrame = true;
    this.#board.showFrame(this.#feed?.frame ?? "");
    this.#feed?.drawn(this.#hass);
  }

  /** @param {Hass} hass */
  #drawStates(hass) {
    const [board, header, device] = [this.#board, this.#header, this.#device];
    const contents = this.#feed?.contents ?? null;
    const isSettingUp = Boolean(this.#setUp);
    this.#build(hass, isSettingUp);
    board.showStates(hass, (view) => this.#setUp?.noteOn(view));
    this.#inputs.showStates(hass);
    this.#days.show(hass, this.#feed);
    const problem = this.#problem(hass);
    this.#setUp?.setProblem(problem);
    const title = this.#config.title || (device ? deviceName(device) : "TI LED Drivers");
    const hasUnsaved = device && !isSettingUp && unsavedOf(device.id).tabs.length > 0;
    header.show(title, problem ?? (hasUnsaved ? text("notice.unsaved") : null));
    header.summarise(hass, device, board, this.#pointed);
    header.setUpButton.hidden = !hass.user?.is_admin || !contents?.lights.length;
    header.setUpButton.ariaPressed = String(isSettingUp);
    this.#card.classList.toggle("dark", hass.themes.darkMode);
    this.#card.classList.toggle("stale", Boolean(problem));
    this.#card.classList.toggle("setting-up", isSettingUp);
  }

  /**
   * Builds the board, unless it is up to date.
   * @param {Hass} hass
   * @param {boolean} withUnused
   */
  #build(hass, withUnused) {
    const contents = this.#feed?.contents ?? null;
    if (this.#board.shows(contents, withUnused) && hass.language === this.#language) return;
    this.#board.build(contents, withUnused);
    // Set-up mode's hints have the lights' names.
    this.#board.showStates(hass, () => undefined);
    this.#inputs.build(this.#feed);
    this.#language = hass.language;
    this.#pointed = undefined;
    this.#setUp?.rebuilt();
  }

  /** @param {Hass} hass */
  #problem({ connected, states }) {
    const { device } = this.#config;
    if (!connected) return text("notice.disconnected");
    if (!this.#feed) return text(device ? "notice.no_device" : "notice.choose_device", { device });
    const { contents, problem } = this.#feed;
    if (problem) return problemText(problem);
    if (contents?.live !== false) return null;
    const unavailable = contents.lights.some(
      (light) => states[light.entity_id]?.state === "unavailable",
    );
    return unavailable ? text("notice.bridge_unavailable") : null;
  }

  /** @param {Event} event */
  #point(event) {
    const view = event.type === "focusout" ? undefined : this.#board.ledAt(event)?.view;
    const dot = view?.shape === "dot" ? view : undefined;
    // Lifting a finger counts as leaving, but only then can the name be read, so it stays.
    const lifted =
      event.type === "pointerleave" && /** @type {PointerEvent} */ (event).pointerType === "touch";
    if (dot === this.#pointed || lifted) return;
    this.#pointed = dot;
    this.#drawSoon();
  }

  #startSetUp() {
    if (!this.#feed) return;
    const hass = this.#currentHass();
    // A tab with unsaved work looks for its LEDs at once, and they may be unused ones.
    this.#build(hass, true);
    const listeners = { onChange: () => this.#drawSoon(), onDone: () => this.#endSetUp() };
    const setUp = new SetUp(this.#currentHass, this.#feed.deviceId, this.#board, listeners);
    this.#setUp = setUp;
    this.#controls.onSetUpTap = (led, isExact) => setUp.tap(led, isExact);
    this.#card.append(setUp.element);
    setUp.start(this.#problem(hass));
    this.#drawSoon();
  }

  #endSetUp() {
    if (!this.#setUp) return;
    if (this.#setUp.element.matches(":focus-within")) this.#header.setUpButton.focus();
    this.#setUp.end();
    this.#setUp = this.#controls.onSetUpTap = undefined;
    this.#drawSoon();
  }
}
