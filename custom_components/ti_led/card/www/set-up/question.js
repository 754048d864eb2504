/** A question that takes the place of the footer's controls until it is answered. */

import { make, setText, textButton } from "../dom.js";

export class Question {
  #text = make("p", { className: "question", role: "alert" });
  #answers = make("div", { className: "row ends" });
  element = make("div", { className: "task", hidden: true }, this.#text, this.#answers);
  /** @type {((answer?: string) => void) | undefined} */
  #close;
  #controls;

  /** @param {HTMLElement} controls */
  constructor(controls) {
    this.#controls = controls;
  }

  get isOpen() {
    return Boolean(this.#close);
  }

  /**
   * Returns the answer, or undefined for Cancel.
   * @param {string} question
   * @param {...string} answers The keys of their texts.
   * @returns {Promise<string | undefined>}
   */
  ask(question, ...answers) {
    this.cancel();
    const focused = /** @type {ShadowRoot} */ (this.element.getRootNode()).activeElement;
    const cancel = textButton("set_up.cancel", () => this.cancel());
    const others = answers.map((key) => textButton(key, () => this.#close?.(key)));
    this.#answers.replaceChildren(cancel, ...others);
    this.#show(question);
    cancel.focus();
    return new Promise((resolve) => {
      this.#close = (answer) => {
        this.#close = undefined;
        this.#show("");
        if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
        resolve(answer);
      };
    });
  }

  cancel() {
    this.#close?.();
  }

  /** @param {string} question */
  #show(question) {
    this.element.hidden = !question;
    this.#controls.hidden = Boolean(question);
    setText(this.#text, question);
  }
}
