/** The shapes of what comes from source.py, days.py and feed.py, and the parts of `hass` that we use. */

/** @typedef {"light" | "indicator" | "unused"} Use */

/**
 * @typedef {object} Light
 * @property {string} id The core's ID for it.
 * @property {string} entity_id Empty for an unused light.
 * @property {string} name What to call it until the front end's registry has it.
 * @property {Use} use
 * @property {boolean} numbered Whether the name is only its channel's number.
 * @property {boolean} free Whether it is a single channel, which a new strip may take.
 * @property {string} type
 * @property {(number | null)[][]} pixels Each pixel's channels. Null until a bridge announces it.
 * @property {{level?: string, speed?: string, reverse?: string} | null} strip Its controls' entities.
 */

/**
 * @typedef {object} Input
 * @property {string} id
 * @property {string} entity_id
 * @property {string} name
 * @property {"binary" | "motion" | "button"} type
 * @property {boolean} simulated
 */

/** @typedef {[seconds: number, gain: number, rgb: number[] | null]} Point */

/**
 * @typedef {object} Today From midnight to midnight in the chip's time zone.
 * @property {number} start In seconds since 1970, as is `end`.
 * @property {number} end
 * @property {number[]} clock What the clock shows at each full hour after `start`, in seconds.
 * @property {Record<string, Point[]>} curves By the effect's name.
 */

/**
 * @typedef {object} Contents
 * @property {Light[]} lights
 * @property {Input[]} inputs
 * @property {Record<string, string>} motion_switches Their entities, by their lights' IDs.
 * @property {Partial<Record<"led_fault" | "overheated" | "limiting" | "identify", string>>} extras
 * @property {string | null} master The entity of the number that dims the whole chip.
 * @property {boolean} live Whether it has frames, a spotlight, and settings to change.
 */

/**
 * @typedef {object} News What has changed since the last message.
 * @property {Contents | null} [contents]
 * @property {Problem | null} [problem]
 * @property {string | null} [frame] A byte a channel, in base 64.
 * @property {boolean} [may_simulate] Whether this user may work simulated inputs.
 * @property {Today | null} [today]
 * @property {number} [now] The server's clock, which comes with `today`.
 * @property {number} [confirm] The subscription, when it waits to hear that this was drawn.
 */

/** @typedef {(pixel: number, place: number) => number} LevelOf A channel's light, 0 to 255. */
/** @typedef {{type?: string, device?: string, title?: string}} Config */
/** @typedef {{state: string, attributes: Record<string, any>}} State */

/**
 * @typedef {object} Problem A websocket error, or why a device has nothing to show.
 * @property {string | number} [code]
 * @property {string} [message]
 * @property {string | null} [translation_key]
 * @property {Record<string, string> | null} [translation_placeholders]
 */

/**
 * @typedef {object} Entity
 * @property {string} [name]
 * @property {string} [device_id]
 * @property {string} [platform]
 * @property {boolean} [hidden]
 * @property {string} [entity_category]
 */

/**
 * @typedef {object} Device
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} name_by_user
 * @property {string | null} [model]
 * @property {string | null} [via_device_id]
 * @property {[string, string][]} identifiers
 */

/**
 * @typedef {object} Connection
 * @property {boolean} connected
 * @property {(listener: (event: any) => void, message: object, options: object) =>
 *   Promise<() => Promise<void>>} subscribeMessage
 * @property {(event: string, listener: () => void) => void} addEventListener
 * @property {(event: string, listener: () => void) => void} removeEventListener
 */

/**
 * @typedef {object} Hass
 * @property {Connection} connection
 * @property {boolean} connected
 * @property {string} language
 * @property {{time_format: string}} locale
 * @property {Record<string, State | undefined>} states
 * @property {Record<string, Entity | undefined>} entities
 * @property {Record<string, Device>} devices
 * @property {{is_admin: boolean}} [user]
 * @property {{darkMode: boolean}} themes
 * @property {(domain: string, action: string, data: object) => Promise<unknown>} callService
 * @property {(message: object) => Promise<any>} callWS
 * @property {(method: string, path: string, body?: object) => Promise<any>} callApi
 * @property {(state: State) => string} formatEntityState
 * @property {(state: State, attribute: string) => string} formatEntityAttributeValue
 */

export {};
