/** Reads what the card needs from Home Assistant's states and registries. */

import { deviceName } from "./config.js";
import { text } from "./texts.js";

/** @import { Hass, Input, LevelOf, Light, State } from "./types.js" */

/** The exponent that makes a level even to the eye, as in feed.py. */
const SCREEN_GAMMA = 2.2;

/** @param {Light} light */
export function isUsed(light) {
  return light.use !== "unused";
}

/** @param {Light | undefined} light */
export function isUsedStrip(light) {
  return Boolean(light?.strip && isUsed(light));
}

/**
 * A group or strip has no name but that of its own device.
 * @param {Hass} hass
 * @param {Light} light
 */
export function lightName(hass, light) {
  // The registry has such a name in the server's language, which need not be the user's.
  if (light.numbered) return text("light.channel", { channel: light.pixels[0][0] });
  const entry = hass.entities[light.entity_id];
  const device = hass.devices[entry?.device_id ?? ""];
  return entry?.name || (device && deviceName(device)) || light.name;
}

/**
 * @param {Hass} hass
 * @param {Input} input
 */
export function inputName(hass, input) {
  return hass.entities[input.entity_id]?.name || input.name;
}

/** @param {State | undefined} state */
export function percentOf(state) {
  if (state?.state !== "on") return 0;
  return Math.max(1, Math.round((state.attributes.brightness ?? 255) / 2.55));
}

/**
 * Returns the percent of a strip that is lit. Any other light is lit whole.
 * @param {Hass} hass
 * @param {Light} light
 */
export function percentLit(hass, light) {
  const level = Number(hass.states[light.strip?.level ?? ""]?.state);
  return Number.isNaN(level) ? 100 : level;
}

/**
 * Returns how far a pixel is from its strip's start. The card draws them as they are wired.
 * @param {Hass} hass
 * @param {Light} light
 * @param {number} pixel
 */
export function fromStart(hass, light, pixel) {
  const reversed = hass.states[light.strip?.reverse ?? ""]?.state === "on";
  return reversed ? light.pixels.length - 1 - pixel : pixel;
}

/**
 * @param {Hass} hass
 * @param {State | undefined} state
 * @param {number} level
 */
export function stateText(hass, state, level) {
  if (!state) return "";
  if (state.state !== "on") return hass.formatEntityState(state);
  if (level < 100) return text("light.level", { percent: Math.round(level) });
  if ((state.attributes.effect ?? "off") === "off")
    return text("light.percent", { percent: percentOf(state) });
  const effect = hass.formatEntityAttributeValue(state, "effect");
  // The MQTT integration has no texts for our effects' keys, such as `blink_fast`.
  if (!/^[a-z_]+$/.test(effect)) return effect;
  return effect.charAt(0).toUpperCase() + effect.slice(1).replaceAll("_", " ");
}

/**
 * Returns a strip's speed, or nothing for another light.
 * @param {Hass} hass
 * @param {Light} light
 */
export function speedText(hass, light) {
  const speed = Number(hass.states[light.strip?.speed ?? ""]?.state);
  return Number.isNaN(speed) ? "" : text("light.speed", { percent: Math.round(speed) });
}

/**
 * Returns the level of each of the light's colours at full brightness.
 * @param {Light} light
 * @param {State} state
 * @returns {number[]}
 */
export function colorLevels(light, { attributes }) {
  if (light.type === "mono") return [255];
  if (attributes.color_mode === light.type) return attributes[`${light.type}_color`] ?? [];
  // Home Assistant gives this in every colour mode.
  const rgb = attributes.rgb_color ?? [255, 255, 255];
  if (light.type === "rgb") return rgb;
  if (light.type === "rgbw") return withWhites(rgb, 1);
  if (light.type === "rgbww" && attributes.color_mode !== "color_temp") return withWhites(rgb, 2);
  const [cold, warm, now] = ["max_", "min_", ""].map(
    (end) => 1 / attributes[`${end}color_temp_kelvin`],
  );
  const warmth = (now - cold) / (warm - cold);
  const whites = [1 - warmth, warmth].map((share) => (255 * share) / Math.max(warmth, 1 - warmth));
  return light.type === "cwww" ? whites : [0, 0, 0, ...whites];
}

/**
 * Returns a colour in which white LEDs give what red, green and blue have in common.
 * @param {number[]} rgb
 * @param {number} whites
 */
function withWhites(rgb, whites) {
  const white = Math.min(...rgb);
  const levels = [...rgb.map((part) => part - white), ...Array(whites).fill(white)];
  const scale = Math.max(...rgb) / (Math.max(...levels) || 1);
  return levels.map((level) => level * scale);
}

/**
 * Returns what a light's state says that its LEDs show, for a device without frames.
 * @param {Hass} hass
 * @param {Light} light
 * @param {State | undefined} master
 * @returns {LevelOf}
 */
export function statedLevels(hass, light, master) {
  const state = hass.states[light.entity_id];
  if (state?.state !== "on") return () => 0;
  const color = colorLevels(light, state);
  const brightness = state.attributes.output_brightness ?? state.attributes.brightness ?? 255;
  const dimmed = ((Number(master?.state) || 100) / 100) ** (1 / SCREEN_GAMMA);
  const lit = (light.pixels.length * percentLit(hass, light)) / 100;
  return (pixel, place) => {
    const share = Math.min(Math.max(lit - fromStart(hass, light, pixel), 0), 1);
    return ((color[place % color.length] ?? 0) * brightness * dimmed * share) / 255;
  };
}
