/** Set-up mode's requests to Home Assistant. Only `request` throws. */

import { Subscription } from "../subscription.js";
import { problemText, text } from "../texts.js";

/** @import { Hass, Problem } from "../types.js" */

/** The code of Home Assistant's websocket library. */
const CONNECTION_LOST = 3;
/** Why a request is not sent on to the bridge. */
const AWAY = ["remote_away", "bridge_away", "broker_away"];

export class Server {
  /** Whether the footer says that the chip cannot be reached. */
  isOffline = false;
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
    // An outage that begins later may come after the change has been made.
    const [wasConnected, wasOffline] = [this.#hass().connected, this.isOffline];
    this.showError("");
    try {
      return await request;
    } catch (error) {
      const problem = problemIn(error);
      const isLost = problem.code === CONNECTION_LOST;
      if (!wasConnected || (wasOffline && AWAY.includes(problem.translation_key ?? "")))
        this.showError(text("set_up.not_sent"));
      else this.showError(isLost ? text("set_up.no_answer") : problemText(problem));
      return undefined;
    }
  }

  /**
   * As `answerTo`, for a request that changes nothing. An outage needs no second message.
   * @param {Promise<any>} request
   */
  async read(request) {
    try {
      return await request;
    } catch (error) {
      this.#showRefusal(problemIn(error));
      return undefined;
    }
  }

  /**
   * Returns false, and shows why, if a tab's work could not be stored. An outage is no such reason,
   * since the work can wait for its end.
   * @param {string} command
   * @param {object} [fields]
   */
  async allows(command, fields) {
    if (this.isOffline) return true;
    return (await this.read(this.request(command, fields))) !== undefined;
  }

  /** @param {Problem} problem */
  #showRefusal(problem) {
    if (!this.isOffline && problem.code !== CONNECTION_LOST) this.showError(problemText(problem));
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
      (problem) => this.#showRefusal(problem),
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

/**
 * The REST API has its message in the body, and a lost connection comes as a whole answer.
 * @param {unknown} error
 * @returns {Problem}
 */
function problemIn(error) {
  const thrown = Object(error);
  return thrown.body ?? (thrown.error?.code ? thrown.error : thrown);
}
