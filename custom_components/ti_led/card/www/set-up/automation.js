/** Finds and stores a strip's automation from the Stairs blueprint, as Home Assistant's editor does. */

import { pause } from "../scheduler.js";
import { text } from "../texts.js";

/** @import { Hass } from "../types.js" */

/**
 * @typedef {object} Automation
 * @property {string} entityId
 * @property {string} name
 * @property {boolean} isOn
 * @property {string} page Where the front end shows it, below `/config/automation`.
 * @property {Config} [config] Only one in `automations.yaml` has it, and can be changed.
 */

/** @typedef {{id: string, use_blueprint: {path: string, input: Record<string, unknown>}}} Config */

const BLUEPRINT = "ti_led/stairs.yaml";
const NOT_FOUND = 404;
const LOOK_MS = 100;
const MOST_LOOKS = 100;

/**
 * Returns the automations that light a strip, by itself or in a light group. Those that are on
 * come first.
 * @param {Hass} hass
 * @param {string} strip Its entity ID.
 * @returns {Promise<Automation[]>}
 */
export async function findAutomations(hass, strip) {
  const [candidates, mentioning] = await Promise.all([
    related(hass, "automation_blueprint", BLUEPRINT),
    related(hass, "entity", strip),
  ]);
  /** @type {Automation[]} */
  const found = [];
  for (const entityId of candidates.sort()) {
    const { id, friendly_name: name = entityId } = hass.states[entityId]?.attributes ?? {};
    const config = id ? await readConfig(hass, id) : undefined;
    const known = { entityId, name, isOn: hass.states[entityId]?.state !== "off" };
    const light = String(config?.use_blueprint?.input?.strip);
    if (light === strip || hass.states[light]?.attributes.entity_id?.includes(strip))
      found.push({ ...known, page: `edit/${encodeURIComponent(id)}`, config });
    else if (!config && mentioning.includes(entityId))
      found.push({ ...known, page: `show/${entityId}` });
  }
  return found.sort((one, other) => Number(other.isOn) - Number(one.isOn));
}

/**
 * @param {Hass} hass
 * @param {Automation[]} automations
 * @param {boolean} on
 */
export async function switchAutomations(hass, automations, on) {
  if (!automations.length) return;
  const entity_id = automations.map(({ entityId }) => entityId);
  await hass.callService("automation", on ? "turn_on" : "turn_off", { entity_id });
  for (const automation of automations) automation.isOn = on;
}

/**
 * @param {Hass} hass
 * @param {Automation} automation
 */
export async function deleteAutomation(hass, automation) {
  await hass.callApi("DELETE", pathOf(checkEditable(automation).id));
}

/**
 * Returns an automation's settings, or throws if they cannot be changed from here.
 * @param {Automation} automation
 */
export function checkEditable({ config, name }) {
  if (!config) throw { message: text("stairs.in_yaml", { automation: name }) };
  return config;
}

/**
 * Changes some of an automation's inputs and turns it on, and leaves all else as it is.
 * @param {Hass} hass
 * @param {Automation} automation
 * @param {Record<string, unknown>} input
 */
export async function updateAutomation(hass, automation, input) {
  const config = checkEditable(automation);
  Object.assign(config.use_blueprint.input, input);
  // Saving reloads it in the background, and it comes back on or off as it was.
  const off = automation.isOn ? [] : [automation];
  await switchAutomations(hass, off, true);
  try {
    await hass.callApi("POST", pathOf(config.id), config);
  } catch (error) {
    await switchAutomations(hass, off, false);
    throw error;
  }
}

/**
 * Returns a new automation once it runs.
 * @param {Hass} hass
 * @param {string} name
 * @param {Record<string, unknown>} input
 * @returns {Promise<Automation>}
 */
export async function makeAutomation(hass, name, input) {
  // Home Assistant's own editor makes its IDs in the same way.
  const id = String(Date.now());
  const config = { id, alias: name, use_blueprint: { path: BLUEPRINT, input } };
  const running = () => related(hass, "automation_blueprint", BLUEPRINT);
  const before = await running();
  await hass.callApi("POST", pathOf(id), config);
  for (let look = 0; look < MOST_LOOKS; look++) {
    const entityId = (await running()).find((loaded) => !before.includes(loaded));
    if (entityId) return { entityId, name, isOn: true, page: `edit/${id}`, config };
    await pause(LOOK_MS);
  }
  // Left in the file, it would run beside the one from the next try.
  await hass.callApi("DELETE", pathOf(id));
  throw { message: text("stairs.not_loaded") };
}

/**
 * Returns the entity IDs of the loaded automations that use something.
 * @param {Hass} hass
 * @param {string} item_type
 * @param {string} item_id
 * @returns {Promise<string[]>}
 */
async function related(hass, item_type, item_id) {
  return (await hass.callWS({ type: "search/related", item_type, item_id })).automation ?? [];
}

/**
 * @param {Hass} hass
 * @param {string} id
 * @returns {Promise<Config | undefined>}
 */
async function readConfig(hass, id) {
  try {
    return await hass.callApi("GET", pathOf(id));
  } catch (error) {
    if (Object(error).status_code === NOT_FOUND) return undefined;
    throw error;
  }
}

/** @param {string} id */
function pathOf(id) {
  return `config/automation/config/${encodeURIComponent(id)}`;
}
