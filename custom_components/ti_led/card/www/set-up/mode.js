/** Set-up mode: the card's footer, with a tab for each task. */

import { fire, make, setText, textButton } from "../dom.js";
import { text } from "../texts.js";
import { Highlight } from "./highlight.js";
import { NameTask } from "./name.js";
import { PaintTask } from "./paint.js";
import { Question } from "./question.js";
import { Selection } from "./selection.js";
import { Server } from "./server.js";
import { StairsTask } from "./stairs.js";
import { StripTask } from "./strip.js";
import { TrimTask } from "./trim.js";
import { unsavedOf } from "./unsaved.js";

/** @import { Board } from "../board.js" */
/** @import { Led, LightView } from "../light-view.js" */
/** @import { Hass } from "../types.js" */
/** @import { Unsaved } from "./unsaved.js" */

/**
 * @typedef {object} Task
 * @property {HTMLElement} element Its controls.
 * @property {boolean} offered Whether this device has a use for it.
 * @property {() => void} open Its tab was pressed.
 * @property {() => void} [load] Asks the server for what it needs: when it opens, and after an outage.
 * @property {() => void} [saveTyped] Saves a name that needs no press on Save, before it is left.
 * @property {() => void} [close] Another tab was pressed, or set-up mode ends.
 * @property {(led: Led, isExact: boolean) => void} tap Unless it is exact, only the light was hit.
 * @property {() => void} [rebuilt] The board has new elements, and maybe other lights.
 * @property {(view: LightView) => string | undefined} [noteOn] What a tile says, if not its state.
 */

/**
 * @typedef {object} Tools What all tasks work with.
 * @property {() => Hass} hass
 * @property {Board} board
 * @property {Server} server
 * @property {Selection} selection
 * @property {Highlight} highlight
 * @property {Unsaved} unsaved
 * @property {Question} question
 * @property {(hint: string) => void} say
 * @property {() => void} redraw
 * @property {(lightId: string) => void} onStripMade
 */

export class SetUp {
  #hint = make("p", { role: "status" });
  /** It stands in for the hint, which would tell of LEDs that blink or are lit. */
  #notice = make("p", { role: "status" });
  #error = make("p", { className: "error", role: "alert" });
  #controls = make("div");
  /** @type {Map<Task, HTMLElement>} */
  #tabs = new Map();
  /** @type {Task} */
  #task;
  #inSight = true;
  #isLeaving = false;
  /** @type {Record<string, Task>} */
  #tasks;
  #tools;
  #onDone;

  /**
   * @param {() => Hass} hass
   * @param {string} deviceId
   * @param {Board} board
   * @param {{onChange: () => void, onDone: () => void}} listeners
   */
  constructor(hass, deviceId, board, { onChange, onDone }) {
    const server = new Server(hass, deviceId, (error) => this.#showError(error));
    const body = make("div", { className: "task" });
    /** @type {Tools} */
    const tools = {
      hass,
      board,
      server,
      selection: new Selection(board),
      highlight: new Highlight(hass, server, board),
      unsaved: unsavedOf(deviceId),
      question: new Question(body),
      say: (hint) => setText(this.#hint, hint),
      redraw: () => {
        this.#showTabs();
        onChange();
      },
      onStripMade: (lightId) => {
        tasks.stairs.lightId = lightId;
        this.#open(tasks.stairs);
      },
    };
    this.#tools = tools;
    this.#onDone = onDone;
    const tasks = {
      name: new NameTask(tools),
      trim: new TrimTask(tools),
      strip: new StripTask(tools),
      paint: new PaintTask(tools),
      stairs: new StairsTask(tools),
    };
    for (const [key, task] of Object.entries(tasks)) {
      const onclick = () => this.#open(task);
      this.#tabs.set(task, make("button", { onclick }, text(`${key}.tab`)));
    }
    const tabs = make("div", { className: "tabs" }, ...this.#tabs.values());
    const done = textButton("set_up.done", () => this.finish());
    body.append(make("div", { className: "row top" }, tabs, done));
    body.append(this.#notice, this.#hint, this.#controls);
    this.element = make("footer", {}, body, tools.question.element, this.#error);
    this.#tasks = tasks;
    this.#task = this.#tasks[tools.unsaved.tabs[0] ?? "name"];
  }

  /**
   * Opens the first tab, or the one with unsaved work. The footer must be on the page by now.
   * @param {string | null} problem
   */
  start(problem) {
    this.setProblem(problem);
    this.#open(this.#task);
    if (this.#task !== this.#tasks.trim) this.#tasks.trim.load?.();
  }

  /** Done was pressed. */
  finish() {
    for (const task of this.#tabs.keys()) task.saveTyped?.();
    this.#leave();
  }

  /** Escape was pressed. */
  escape() {
    const { question } = this.#tools;
    if (question.isOpen) question.cancel();
    else this.#leave();
  }

  /** Puts the lights back. What is unsaved waits for the next time. */
  end() {
    this.#tools.question.cancel();
    this.#close();
    this.#tools.highlight.end();
    this.#tools.selection.choose(undefined);
    this.element.remove();
  }

  /** @param {string | null} problem Why the chip cannot be reached. */
  setProblem(problem) {
    const { server } = this.#tools;
    const isBack = server.isOffline && !problem;
    server.isOffline = Boolean(problem);
    if (!this.#isLeaving) this.#showNotice(problem ?? "");
    if (!isBack) return;
    setText(this.#error, "");
    // Whether Trim is offered depends on what it loads.
    for (const task of new Set([this.#tasks.trim, this.#task])) task.load?.();
  }

  /**
   * Lets go of the chip while nobody can see the card, and goes on from there afterwards.
   * @param {boolean} inSight
   */
  setInSight(inSight) {
    if (inSight === this.#inSight) return;
    this.#inSight = inSight;
    this.#tools.server.setInSight(inSight);
    if (!inSight) this.#tools.highlight.endFlash();
  }

  /**
   * @param {Led} led
   * @param {boolean} isExact
   */
  tap(led, isExact) {
    if (this.#tools.question.isOpen) this.#tools.question.cancel();
    else this.#task.tap(led, isExact);
  }

  rebuilt() {
    this.#tools.selection.findAgain();
    this.#task.rebuilt?.();
    this.#showTabs();
  }

  /** @param {LightView} view */
  noteOn(view) {
    return this.#task.noteOn?.(view);
  }

  /** Ends set-up mode, unless that would lose work which the user wants to keep. */
  async #leave() {
    const { hass, question, redraw, unsaved } = this.#tools;
    if (this.#isLeaving) return;
    if (unsaved.isSaving) {
      this.#isLeaving = true;
      this.#showNotice(text("set_up.saving"));
      await unsaved.settled();
      this.#isLeaving = false;
      redraw();
    }
    const { tabs } = unsaved;
    if (tabs.length && this.element.isConnected) {
      const quoted = tabs.map((tab) => text("set_up.quoted", { tab: text(`${tab}.tab`) }));
      const names = new Intl.ListFormat(hass().language).format(quoted);
      if (await question.ask(text("set_up.ask", { tabs: names }), "set_up.discard")) {
        unsaved.discard();
      } else {
        const tasks = tabs.map((tab) => this.#tasks[tab]);
        if (this.element.isConnected && !tasks.includes(this.#task)) this.#open(tasks[0]);
        return;
      }
    }
    if (this.element.isConnected) this.#onDone();
  }

  /** @param {Task} task */
  #open(task) {
    setText(this.#error, "");
    if (task !== this.#task) this.#close();
    this.#task = task;
    const hadFocus = this.#controls.matches(":focus-within");
    this.#controls.replaceChildren(task.element);
    this.#tools.redraw();
    // With the focus nowhere, further keys would be Home Assistant's shortcuts.
    if (hadFocus) this.#tabs.get(task)?.focus({ preventScroll: true });
    task.open();
    task.load?.();
  }

  #close() {
    this.#task.saveTyped?.();
    this.#task.close?.();
  }

  /** @param {string} notice */
  #showNotice(notice) {
    setText(this.#notice, notice);
    this.#notice.classList.toggle("error", !this.#isLeaving);
    this.#hint.hidden = Boolean(notice);
  }

  /** @param {string} message */
  #showError(message) {
    if (this.element.isConnected) setText(this.#error, message);
    // The refusal has come after Done.
    else if (message) fire(this.#tools.board.element, "hass-notification", { message });
  }

  #showTabs() {
    for (const [task, tab] of this.#tabs) {
      tab.ariaPressed = String(task === this.#task);
      tab.hidden = !task.offered && task !== this.#task;
    }
  }
}
