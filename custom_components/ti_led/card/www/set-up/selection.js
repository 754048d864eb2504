/** The LED that set-up mode has outlined on the board. */

import { iconButton } from "../dom.js";
import { text } from "../texts.js";

/** @import { Board } from "../board.js" */
/** @import { Led } from "../light-view.js" */

export class Selection {
  /** @type {Led | undefined} */
  led;
  #board;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
  }

  /** @param {Led | undefined} led */
  choose(led) {
    this.#mark(led);
    // By the next frame the footer has its new height, and may cover the LED.
    if (led) requestAnimationFrame(() => this.#reveal(led));
  }

  /** Finds the same LED on a board that was built anew, if it is still there. */
  findAgain() {
    const before = this.led;
    const view = this.#board.views.find(({ light }) => light.id === before?.view.light.id);
    this.#mark(before && view?.leds[before.view.leds.indexOf(before)]);
  }

  /**
   * Returns two buttons that go to the previous and to the next LED. They reach what a keyboard
   * cannot: the second LED of a light.
   * @param {(led: Led) => void} onStep
   * @param {() => Led[]} [among]
   */
  steppers(onStep, among = () => this.#board.leds) {
    const step = (/** @type {1 | -1} */ by) => {
      const leds = among();
      const index = this.led ? leds.indexOf(this.led) : -1;
      const led = index < 0 ? leds.at(Math.min(by, 0)) : leds.at((index + by) % leds.length);
      if (led) onStep(led);
    };
    return [
      iconButton("previous", text("set_up.previous"), () => step(-1)),
      iconButton("next", text("set_up.next"), () => step(1)),
    ];
  }

  /** @param {Led | undefined} led */
  #mark(led) {
    for (const drawn of this.led ? [this.led, this.led.view] : [])
      drawn.element.classList.remove("chosen");
    for (const drawn of led ? [led, led.view] : []) drawn.element.classList.add("chosen");
    this.led = led;
  }

  /** @param {Led} led */
  #reveal({ element }) {
    const footer = this.#board.element.parentElement?.querySelector("footer");
    // There is a tile's name and note below its LED, and the page's toolbar above.
    element.style.scrollMarginBlock = `72px ${(footer?.offsetHeight ?? 0) + 52}px`;
    element.scrollIntoView({ block: "nearest" });
  }
}
