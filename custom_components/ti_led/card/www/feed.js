/** The card's end of feed.py: the latest contents, problem, frame and days of one device. */

import { Subscription } from "./subscription.js";

/** @import { Hass, Contents, News, Problem, Today } from "./types.js" */

export class Feed {
  /** @type {Contents | null} */
  contents = null;
  /** @type {Problem | null} */
  problem = null;
  /** Each character's code is one channel's level. */
  frame = "";
  maySimulate = false;
  /** @type {Today | null} */
  today = null;
  /** The milliseconds by which the server's clock is ahead of the browser's. */
  clockOffset = 0;
  /** @type {Subscription | undefined} */
  #subscription;
  /** @type {number[]} */
  #toConfirm = [];
  #onNews;

  /**
   * @param {string} deviceId
   * @param {(onlyFrame: boolean) => void} onNews
   */
  constructor(deviceId, onNews) {
    this.deviceId = deviceId;
    this.#onNews = onNews;
  }

  /** @param {Hass} hass */
  start({ connection }) {
    this.#subscription ??= new Subscription(
      connection,
      { type: "ti_led/card/watch", device_id: this.deviceId },
      (news) => this.#take(news),
      (problem) => this.#take({ problem, frame: null }),
    );
  }

  get isStarted() {
    return Boolean(this.#subscription);
  }

  stop() {
    this.#subscription?.end();
    this.#subscription = undefined;
    this.#toConfirm = [];
  }

  /**
   * Asks for more. A browser that cannot keep up thus gets fewer frames, not older ones.
   * @param {Hass} hass
   */
  drawn(hass) {
    for (const subscription of this.#toConfirm.splice(0)) {
      // It fails only with the connection, and a new one starts afresh.
      hass.callWS({ type: "ti_led/card/confirm", subscription }).catch(() => {});
    }
  }

  /** @param {News} news */
  #take({ frame, confirm, ...rest }) {
    const { contents, problem, may_simulate, today, now } = rest;
    // Each new subscription sends the contents again, and a long chain is slow to build.
    if (contents !== undefined && JSON.stringify(contents) !== JSON.stringify(this.contents)) {
      this.contents = contents;
    }
    if (problem !== undefined) this.problem = problem;
    if (may_simulate !== undefined) this.maySimulate = may_simulate;
    if (today !== undefined) this.today = today;
    if (now !== undefined) this.clockOffset = 1000 * now - Date.now();
    if (frame !== undefined) this.frame = atob(frame ?? "");
    if (confirm !== undefined) this.#toConfirm.push(confirm);
    this.#onNews(!Object.keys(rest).length);
  }
}
