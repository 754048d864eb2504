/** Set-up mode's requests to Home Assistant. Only `request` throws. */

import { Subscription } from "../subscription.js";
import { problemText } from "../texts.js";

/** @import { Hass, Problem } from "../types.js" */

export class Server {
  /**
   * What the tasks want to be subscribed to. While the card is out of sight, none is.
   * @type {Map<object, Subscription | undefined>}
   */
  #subscriptions = new Map();
  #inSight = true;
  #hass;
  #deviceId;

  /**
   * @param {() => Hass} hass
   * @param {string} deviceId
   * @param {(error: string) => void} showError
   */
  constructor(hass, deviceId, showError) {
    this.#hass = hass;
    this.#deviceId = deviceId;
    this.showError = showError;
  }

  /**
   * Returns the answer to a request. If it fails, this shows why and returns undefined.
   * @param {Promise<any>} request
   */
  async answerTo(request) {
    this.showError("");
    try {
      return await request;
    } catch (error) {
      // The REST API has its message in the body.
      const { body, ...problem } = /** @type {Problem & {body?: Problem}} */ (Object(error));
      this.showError(problemText(body ?? problem));
      return undefined;
    }
  }

  /**
   * Sends one of the commands of set_up.py.
   * @param {string} command
   * @param {object} [fields]
   */
  request(command, fields) {
    return this.#hass().callWS(this.#message(command, fields));
  }

  /**
   * As `request`, and shows why if it fails.
   * @param {string} command
   * @param {object} [fields]
   */
  ask(command, fields) {
    return this.answerTo(this.request(command, fields));
  }

  /**
   * Subscribes for as long as the card is in sight, and returns what ends that.
   * @param {string} command
   * @param {object} fields
   */
  subscribe(command, fields) {
    const message = this.#message(command, fields);
    this.#subscriptions.set(message, this.#start(message));
    return () => {
      this.#subscriptions.get(message)?.end();
      this.#subscriptions.delete(message);
    };
  }

  /** @param {boolean} inSight */
  setInSight(inSight) {
    this.#inSight = inSight;
    for (const [message, subscription] of this.#subscriptions) {
      subscription?.end();
      this.#subscriptions.set(message, this.#start(message));
    }
  }

  /** @param {object} message */
  #start(message) {
    if (!this.#inSight) return undefined;
    return new Subscription(
      this.#hass().connection,
      message,
      () => {},
      (problem) => this.showError(problemText(problem)),
    );
  }

  /**
   * Calls an action. The front end shows a failure itself.
   * @param {string} domain
   * @param {string} action
   * @param {object} data
   */
  act(domain, action, data) {
    this.showError("");
    return this.#hass()
      .callService(domain, action, data)
      .catch(() => {});
  }

  /**
   * @param {string} command
   * @param {object} [fields]
   */
  #message(command, fields) {
    return { type: `ti_led/card/${command}`, device_id: this.#deviceId, ...fields };
  }
}
