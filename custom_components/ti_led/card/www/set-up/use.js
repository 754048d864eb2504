/** The Name tab's row that says what a light is for, or a whole run of channels. */

import { make, textButton } from "../dom.js";
import { text } from "../texts.js";

/** @import { LightView } from "../light-view.js" */
/** @import { Use } from "../types.js" */
/** @import { Tools } from "./mode.js" */

/** @type {Use[]} */
const USES = ["light", "indicator", "unused"];

export class UseRow {
  /** Whether the next LED that is chosen ends a run. */
  isExtending = false;
  /**
   * The ID of the light at which a run begins. It ends at the selection.
   * @type {string | undefined}
   */
  #firstId;
  #choices = USES.map((use) =>
    make("button", { onclick: () => this.#save(use) }, text(`use.${use}`)),
  );
  #extend = textButton("use.extend", () => this.#toggleRun());
  element = make(
    "div",
    { className: "row ends" },
    make(
      "div",
      { className: "tabs", role: "group", ariaLabel: text("use.label") },
      ...this.#choices,
    ),
    this.#extend,
  );
  #tools;
  #onRunToggled;

  /**
   * @param {Tools} tools
   * @param {() => void} onRunToggled
   */
  constructor(tools, onRunToggled) {
    this.#tools = tools;
    this.#onRunToggled = onRunToggled;
    // A chip that is not adopted has its settings in the bridge's file.
    this.element.hidden = !tools.board.contents?.live;
  }

  /**
   * The lights that a choice is for. A run passes over groups and strips, whose channels may lie
   * anywhere, unless it begins or ends at one.
   * @returns {LightView[]}
   */
  get views() {
    const { board, selection } = this.#tools;
    const last = selection.led?.view;
    if (!last) return [];
    const first = board.views.find(({ light }) => light.id === this.#firstId) ?? last;
    const ends = [first, last].map((view) => board.views.indexOf(view));
    return board.views
      .slice(Math.min(...ends), Math.max(...ends) + 1)
      .filter((view) => view.light.free || view === first || view === last);
  }

  get hasRun() {
    return Boolean(this.#firstId);
  }

  endRun() {
    this.#firstId = undefined;
    this.isExtending = false;
    this.show();
  }

  show() {
    const views = new Set(this.views);
    for (const view of this.#tools.board.views)
      view.element.classList.toggle("in-run", this.hasRun && views.has(view));
    const uses = new Set([...views].map(({ light }) => light.use));
    for (const [index, button] of this.#choices.entries())
      button.ariaPressed = String(uses.size === 1 && uses.has(USES[index]));
    // They are not `disabled`, which would lose the keyboard's focus.
    for (const button of [...this.#choices, this.#extend])
      button.ariaDisabled = String(!views.size);
    this.#extend.ariaPressed = String(this.isExtending);
  }

  focus() {
    this.#choices[0].focus({ preventScroll: true });
  }

  #toggleRun() {
    const view = this.#tools.selection.led?.view;
    if (!view) return;
    this.isExtending = !this.isExtending;
    this.#firstId = this.isExtending ? view.light.id : undefined;
    this.#onRunToggled();
    // The arrow keys then lead to the last one.
    if (this.isExtending) view.element.focus({ preventScroll: true });
  }

  /** @param {Use} use */
  #save(use) {
    const lights = this.views.map(({ light }) => light.id);
    if (!lights.length) return;
    // The run stays outlined until the next tap, so that one press takes back a slip.
    this.isExtending = false;
    this.show();
    this.#tools.server.ask("set_use", { lights, use });
  }
}
