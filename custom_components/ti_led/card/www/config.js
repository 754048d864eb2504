/** The card's configuration: its form, its first value, and the device that it names. */

/** @import { Config, Device, Hass } from "./types.js" */

export const TAG = "ti-led-card";

// The editor can open before our own texts are loaded, so these are the front end's.
const LABELS = new Map([
  ["device", "ui.components.device-picker.device"],
  ["title", "ui.panel.lovelace.editor.card.generic.title"],
]);

export const FORM = {
  schema: [
    {
      name: "device",
      required: true,
      selector: {
        device: {
          filter: [
            { integration: "ti_led" },
            { integration: "mqtt", manufacturer: "Texas Instruments" },
            { integration: "mqtt", manufacturer: "NXP" },
          ],
        },
      },
    },
    { name: "title", selector: { text: {} } },
  ],
  /** @type {(field: {name: string}, localize: (key?: string) => string) => string} */
  computeLabel: (field, localize) => localize(LABELS.get(field.name)),
};

/** @param {Device} device */
function isOurs(device) {
  return device.identifiers?.some(
    ([domain, id]) => domain === "ti_led" || (domain === "mqtt" && id.startsWith("ti_led_")),
  );
}

/** @param {Device} device */
export function deviceName(device) {
  return device.name_by_user || device.name || "";
}

/**
 * Finds a device by its ID, or by its name, which is easier to write in YAML.
 * @param {Hass} hass
 * @param {string} wanted
 * @returns {Device | undefined}
 */
export function findDevice(hass, wanted) {
  if (Object.hasOwn(hass.devices, wanted)) return hass.devices[wanted];
  const ours = Object.values(hass.devices).filter(isOurs);
  return (
    ours.find((device) => deviceName(device) === wanted) ??
    ours.find((device) => device.name === wanted)
  );
}

/**
 * Returns a config entry's chip, or every chip if there is no such entry.
 * @param {Hass} hass
 * @param {string} entryId
 */
export function chipsOf(hass, entryId) {
  const ours = Object.values(hass.devices).filter(isOurs);
  const chip = ours.find((device) => device.identifiers.some(([, id]) => id === entryId));
  if (chip) return [chip];
  // The device of a group or a strip hangs from its chip's.
  const ids = new Set(ours.map((device) => device.id));
  return ours
    .filter((device) => !(device.via_device_id && ids.has(device.via_device_id)))
    .sort((one, other) => deviceName(one).localeCompare(deviceName(other), hass.language));
}

/**
 * @param {Config} config
 * @returns {Config}
 */
export function checked(config) {
  for (const key of /** @type {const} */ (["device", "title"])) {
    if (typeof (config[key] ?? "") !== "string") throw new Error(`${key} must be text`);
  }
  return config;
}

/**
 * @param {Hass} hass
 * @returns {Config}
 */
export function firstConfig(hass) {
  return { device: Object.values(hass.devices).find(isOurs)?.id ?? "" };
}

/**
 * @param {Hass} hass
 * @param {string} entityId
 */
export function suggestionFor(hass, entityId) {
  const device = hass.devices[hass.entities[entityId]?.device_id ?? ""];
  return device && isOurs(device) ? { config: { type: `custom:${TAG}`, device: device.id } } : null;
}
