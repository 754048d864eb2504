/**
 * What was typed or arranged in set-up mode, and is not saved yet.
 *
 * Home Assistant removes a card without warning, as on Back or after five minutes in a hidden tab.
 * So the work belongs to the page, and any card of the same device can go on with it.
 */

/** @type {Map<string, Unsaved>} */
const byDevice = new Map();

/** @param {BeforeUnloadEvent} event */
function askBeforeUnload(event) {
  if ([...byDevice.values()].some(({ tabs }) => tabs.length)) event.preventDefault();
}

/** @param {string} deviceId */
export function unsavedOf(deviceId) {
  const unsaved = byDevice.get(deviceId) ?? new Unsaved();
  byDevice.set(deviceId, unsaved);
  return unsaved;
}

export class Unsaved {
  /** @type {Map<string, Map<string, any>>} */
  #byTab = new Map();
  /** @type {Set<Promise<unknown>>} */
  #saves = new Set();

  /** The keys of the tabs that have any. */
  get tabs() {
    return [...this.#byTab].filter(([, work]) => work.size).map(([tab]) => tab);
  }

  /**
   * Returns a tab's work. Its task adds to it at each change, and deletes what has been saved.
   * @param {string} tab
   */
  inTab(tab) {
    addEventListener("beforeunload", askBeforeUnload);
    const work = this.#byTab.get(tab) ?? new Map();
    this.#byTab.set(tab, work);
    return work;
  }

  /**
   * Has `settled` wait for a save.
   * @template Result
   * @param {Promise<Result>} save
   */
  track(save) {
    this.#saves.add(save);
    return save.finally(() => this.#saves.delete(save));
  }

  get isSaving() {
    return this.#saves.size > 0;
  }

  settled() {
    return Promise.allSettled(this.#saves);
  }

  discard() {
    for (const work of this.#byTab.values()) work.clear();
  }
}
