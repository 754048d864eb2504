/** Lists channels in few words. */

/** @import { LightView } from "../light-view.js" */

/** @param {LightView[]} views */
export function channelsOf(views) {
  const channels = views.flatMap((view) => view.leds.flatMap((led) => led.channels));
  return channels.sort((one, other) => one - other);
}

/**
 * Returns a text such as "4, 8, 13–23".
 * @param {number[]} channels In rising order.
 */
export function asRanges(channels) {
  const firsts = channels.filter((channel, index) => channels[index - 1] !== channel - 1);
  const lasts = channels.filter((channel, index) => channels[index + 1] !== channel + 1);
  return firsts
    .map((first, index) => (first === lasts[index] ? first : `${first}–${lasts[index]}`))
    .join(", ");
}
