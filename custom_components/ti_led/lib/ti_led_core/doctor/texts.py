"""All that the doctor says to a person. The integration's translations are made from `TEXTS`."""

_YES_NO = ("yes", "no")
_SEEN = (*_YES_NO, "again")
_DONE = ("done",)
_DONE_OR_NOT = ("done", "skip")
_ONE_LED = ("yes", "dark", "other", "glaring", "no_led", "again")
_UNPLUG = (
    "Other kinds of chip use this address too. To show that this one is yours, take off its "
    "{power} and {data} wires, and let their ends touch nothing."
)
_UNPOWERED = "If the LED supply is plugged in, unplug it first, and plug it back in afterwards."
_DIVIDER = "If the chip runs from 5 V, the wire must go through a divider."
_CHIP_NUMBER = "SOUT of chip {chip}, where chip 1 is the one that MOSI goes to"

# Each with its answers. Those of `try_fault` depend on the chip.
QUESTIONS: dict[str, tuple[str, tuple[str, ...]]] = {
    "try_fault": ("This chip is simulated. Which fault shall it have?", ()),
    "five_volts": ("Does the chip's {pin} get 5 V?", _YES_NO),
    "five_volts_adafruit": (
        "Does the chip's VCC get 5 V? On Adafruit's board it does, whatever V+ is.",
        _YES_NO,
    ),
    "io_volts": ("Does the chip's VDD_IO go to the Pi's 3.3 V, and to no other supply?", _YES_NO),
    "divided": ("Is SOUT brought down to 3.3 V before the Pi, as by a divider?", _YES_NO),
    "mosfets": ("Do the channels switch the LEDs through MOSFETs, as on a staircase?", _YES_NO),
    "shared_supply": ("Does the supply that GPIO {line} switches power the chip too?", _YES_NO),
    "supply_off": ("Switch the LED supply off, and leave the chip powered.", ("done", "shared")),
    "supply_off_again": ("Switch the LED supply off again.", _DONE),
    "supply_on": ("Switch the LED supply on.", _DONE),
    "unplug_supply": ("Unplug the LED supply, even if it seems to be off.", _DONE),
    "plug_supply": ("Take your hands off the wiring, and plug the LED supply in again.", _DONE),
    "watch": ("The LEDs will now glow dimly. Watch them after each answer.", _DONE),
    "all_dark": ("Are all the LEDs dark?", _YES_NO),
    "flashed": ("All the LEDs should have stayed dark. Did any of them flash?", _SEEN),
    "glowed_at_zero": ("They should have stayed dark again. Did any of them glow?", _SEEN),
    "first_led": ("Did the LED on {output} of the first chip glow dimly, and no other?", _ONE_LED),
    "last_led": ("Did the LED on {output} of the last chip glow dimly, and no other?", _ONE_LED),
    "in_order": (
        "Did every LED that you have fitted glow dimly, one after another?",
        ("yes", "some", "dark", "glaring", "again"),
    ),
    "unused": ("The chip finds no LED on {outputs}. Did you leave all of those empty?", _YES_NO),
    "ground_cathode": (
        (
            "Join one LED's cathode to the LED supply's minus through about 2 kΩ. Fix both ends, "
            "so that you need not hold them."
        ),
        _DONE_OR_NOT,
    ),
    "ground_output": (
        (
            "Join the pad of a channel that has a MOSFET to the LED supply's minus with an "
            "insulated wire. Fix both ends, so that you need not hold it and it cannot touch V+ "
            "beside the pad. That channel's LEDs will light in full."
        ),
        _DONE_OR_NOT,
    ),
    "led_alone": ("Does the LED on that channel light?", _YES_NO),
    "unground": ("Take that connection to the supply's minus off again.", _DONE),
    "lend_miso": (
        (
            f"Something is wrong, and the chip can tell what if the Pi can hear it. {_UNPOWERED} "
            f"Put a wire from the last chip's SOUT to the Pi's MISO. {_DIVIDER}"
        ),
        _DONE_OR_NOT,
    ),
    "loop_back": (
        (
            f"Nothing comes back from the chip. {_UNPOWERED} Take the wire off the Pi's MISO, and "
            "join MISO straight to MOSI."
        ),
        _DONE_OR_NOT,
    ),
    "probe_sout": (
        (
            f"{_UNPOWERED} Take off what is on the Pi's MISO. With a new wire, join it to "
            f"{_CHIP_NUMBER}. {_DIVIDER}"
        ),
        _DONE_OR_NOT,
    ),
    "divide_sout": (
        (
            "The Pi must hear the chip, but SOUT (DOUT) carries 5 V, and a plain wire can destroy "
            f"the Pi. {_UNPOWERED} Take off what is on the Pi's MISO. Fit 3.3 kΩ from MISO to "
            f"ground, and then 2.2 kΩ from MISO to {_CHIP_NUMBER}."
        ),
        _DONE_OR_NOT,
    ),
    "tie_reset": (
        (
            "The chip does not answer. Take any wire off its {reset}, and join that pin to {high} "
            "through 1 kΩ."
        ),
        _DONE_OR_NOT,
    ),
    "check_mw_sel": ("Is MW_SEL joined to {level}?", _YES_NO),
    "measure_supply": ("Does a meter show at least 3.3 V on VDD1 and VDD2?", (*_YES_NO, "skip")),
    "unplug": (_UNPLUG, _DONE_OR_NOT),
    "unplug_inverted": (
        (
            "First switch off the supply of the LEDs and of all else that the chip switches, or "
            f"the inverted channels will come on. {_UNPLUG}"
        ),
        _DONE_OR_NOT,
    ),
    "ground_reset": (
        (
            "To show that the chip that answers is yours, take any wire off its NRST, and join "
            "that pin to ground through 470 Ω. A pull-up resistor can stay."
        ),
        _DONE_OR_NOT,
    ),
    "plug_in": ("Put the wires back as they were.", _DONE),
    "resistors": ("Does each LED on {outputs} have a resistor in series?", _YES_NO),
    "four_or_two": (
        "One group of white LEDs has just glowed. Which was it?",
        ("four", "two", "dark", "again"),
    ),
    "work_inputs": (
        (
            "Next come the inputs, which are watched for up to a minute. Once you have started, "
            "set off each sensor and press each button."
        ),
        ("start", "skip"),
    ),
    "watching_inputs": ("Set off each sensor, and press each button.", ()),
    "inputs_worked": (
        "Nothing changed on {pins}. Did you set off that sensor, or press that button?",
        _SEEN,
    ),
    "inputs_right": ("Each input changed. Are they now as shown here, and not the reverse?", _SEEN),
}

_ANSWERS = {
    "yes": "Yes",
    "no": "No",
    "again": "Show me again",
    "done": "Done",
    "start": "Start",
    "skip": "I cannot do that",
    "shared": "That supply powers the chip too",
    "dark": "Nothing glowed",
    "other": "Another LED did, or several",
    "some": "Only some did, or not in order",
    "glaring": "The light was bright",
    "no_led": "There is no LED there",
    "four": "The four on WLED1 to WLED4",
    "two": "The two on WLED5 and WLED6",
    "sound": "None",
    "loose_xlat": "XLAT is loose",
    "loose_sclk": "SCLK is loose",
    "broken_link": "The wire to chip 2 is broken",
    "no_iref": "The IREF resistor is missing",
    "swapped_i2c": "SDA and SCL are swapped",
    "floating_a0": "The address pin A0 is loose",
    "no_power": "The chip has no power",
    "no_supply": "The LEDs have no supply",
    "open_led": "One LED is missing",
    "loose_input": "One input's wire is loose",
}

_VERDICTS = {
    "sound": "No fault found.",
    "sound_so_far": "No fault found in what could be checked.",
    "machine": "{error}",
    "sout_at_5_volts": (
        "SOUT would put 5 V on the Pi's MISO. Switch off, and fit 2.2 kΩ from SOUT to MISO and "
        "3.3 kΩ from MISO to ground."
    ),
    "too_many_volts": (
        "On I2C, or with its boost converter, this chip takes 4.5 V at most. Switch off, and use "
        "3.3 to 4.5 V."
    ),
    "io_too_high": (
        "DO puts VDD_IO's voltage on the Pi's MISO. Switch off, and join VDD_IO to the Pi's 3.3 V."
    ),
    "mosfets_half_on": (
        "A TLC5923 dims by current, which leaves a MOSFET half on and hot. Use a TLC5947."
    ),
    "lit_while_blanked": (
        "LEDs are lit while BLANK is held high. Check its wire, and that each cathode goes to a "
        "channel and not to ground."
    ),
    "silent": "Nothing comes back from the chip.",
    "no_loop": (
        "The Pi does not hear its own data. Check that the wires are on this bus's MOSI and MISO, "
        "and that no overlay or pin setting has taken them."
    ),
    "first_chip_silent": "The Pi's side works, but nothing comes out of the first chip.",
    "link_broken": "Data comes out of chip {before}, but not out of chip {chip}.",
    "sout_wire": "The chain answers through the new wire, so the old one to MISO is at fault.",
    "no_delay": "The data comes back with no delay, as if MISO were joined to SIN.",
    "garbled": "The data comes back garbled.",
    "too_fast": "Bits are lost at {hertz} Hz, and none at {slower} Hz. Lower spi_speed_hz.",
    "noisy": "Bits change on their way. Shorten the wires, and run a ground wire beside them.",
    "noisy_when_lit": (
        "Bits change only while an LED is lit. Fit 100 nF at each VCC and a bulk capacitor on the "
        "LED supply, and join the grounds."
    ),
    "other_chain": (
        "The data comes back after {bits} bits, which suggests {found}. The settings say {stated}."
    ),
    "odd_length": "The data comes back after {bits} bits, which fits no chain of TLC chips.",
    "mode_low": "The chain acts as if {mode} were always low.",
    "vprg_low": (
        "The chain acts as if VPRG were always low. If you have grounded it on purpose, leave out "
        "pins.mode."
    ),
    "mode_high": "The chain acts as if {mode} were always high.",
    "not_latched": "Data passes through the chain, but is never latched.",
    "eeprom_dots": "The chip uses the dot correction in its EEPROM. Tie DCPRG to VCC.",
    "dots_ignored": "The chip does not take its dot correction.",
    "overheated": "The chip says that it is too hot. Switch off, and look for a short.",
    "xerr_low": "XERR is low while every channel is off.",
    "xerr_silent": "The lights work, but XERR never reported a channel that had no supply.",
    "sync_high": "The sync pin stays high while BLANK pulses.",
    "sync_low": "The sync pin stays low while BLANK pulses.",
    "sync_on_gsclk": "The sync pin sees GSCLK, not BLANK.",
    "wrong_period": (
        "BLANK comes every {found} ms, not every {stated} ms. Before the Pi 5, add "
        "dtparam=audio=off to config.txt and reboot."
    ),
    "no_load": "No channel finds an LED. Check the supply, and that the cathodes face the chip.",
    "open_leds": "The chip finds no LED on {outputs}. Look for one that is loose or reversed.",
    "stray_light": "LEDs light that were not told to.",
    "no_light": "The LEDs stay dark.",
    "end_dark": "The first chip works, but the end of the chain is not where the settings say.",
    "some_dark": "Some LEDs stay dark, or are out of order. `ti-led test` names each in turn.",
    "glaring": "The LEDs get far more current than they should. Switch off.",
    "bus_low": "The bus is held low. Look for a short, or a chip on it that has no power.",
    "other_address": "Nothing answers at {address}, but something does at {found}.",
    "unsteady_address": "The chip answers only now and then. Tie each address pin high or low.",
    "no_answer": "Nothing answers at {where}.",
    "held_in_reset": "The chip answers once {reset} is high, so it was held in reset.",
    "mw_sel": "MW_SEL chooses the bus. Join it to {level}.",
    "no_power": "The chip has no power.",
    "reads_lost": "The chip obeys, but its answers do not reach the Pi.",
    "reset_ignored": "The chip at {where} still answers while {reset} is held low.",
    "stranger": "Another chip answers at {where}. Nothing was written to it.",
    "pca9552": (
        "The chip at {where} is a PCA9552 or its like, which is not supported. Nothing was "
        "written to it."
    ),
    "not_defaults": ("The chip at {where} does not read like a {chip}. Nothing was written to it."),
    "not_read_back": "A register does not read back what it was given.",
    "no_resistors": "Without a resistor an LED can destroy its channel. Fit one for each.",
    "shorted": "{outputs} stays high while it sinks, so it is joined straight to a supply.",
    "bridged": "{outputs} fall together, so they are joined.",
    "input_stays_off": (
        "The input on {pins} stays off. Look at its wire, its supply and its ground. A contact "
        "that closes to ground needs inverted, unless its type is button."
    ),
    "input_stays_on": (
        "The input on {pins} stays on. Look at its wire and its pull resistor. A motion sensor may "
        "be set to stay on for minutes, and needs a minute after it gets power."
    ),
    "input_chatters": (
        "The input on {pins} changes faster than anyone could work it. Look for a loose wire or a "
        "missing pull resistor, and keep its wire away from those of the LEDs."
    ),
    "input_inverted": "An input reads the wrong way round. Change its inverted setting.",
}

# The suspects that are not pins.
_SUSPECTS = {
    "supply": "the LED supply",
    "switched_supply": "the LED supply and its switch (is that active low?)",
    "leds": "the LEDs",
    "mosfet": "the MOSFET and its fuse",
    "link": "the wire from SOUT to the next SIN",
    "chain": "the chain setting",
    "chip": "the kind of chip",
    "address": "the address setting",
    "foreign": "another chip",
    "wires": "long wires",
    "speed": "the SPI speed",
    "capacitors": "the capacitors",
    "heat": "heat",
    "audio": "the Pi's audio",
    "sync": "the sync jumper",
    "resistors": "the resistors",
    "boost": "the boost converter's parts",
    "inverted": "the inverted setting",
}

_UNTOLD = {
    "voltage": "whether the chip's voltage is safe for the Pi",
    "data": "whether any data reaches the chip, as readback is off",
    "light": "whether the LEDs light",
    "supply": "why no channel finds an LED: the supply may be off, or the LEDs reversed",
    "status": "what the chip's status means, so its fault sensors will stay unknown",
    "xerr": "whether XERR's wire works",
    "inputs": "whether every input follows its sensor or button",
    "length": "whether the chain has the stated length",
    "presence": (
        "whether the chip is there. It is silent while the supply pin is off, and switching that "
        "on would turn the inverted channels fully on"
    ),
    "identity": (
        "whether this is the right kind of chip, so nothing was written to it. Cut its power for "
        "a moment, and check again"
    ),
}

TEXTS = {
    "suspects": "Check: {suspects}.",
    "untold": "It could not tell {what}.",
    "simulated": "The simulation suggests: {answer}",
    "input_state": "{input} ({pin}) is {level}: {meaning}. Changes: {changes}",
    **{f"input_{word}": word for word in ("high", "low", "on", "off", "pressed", "released")},
    **{f"ask_{key}": text for key, (text, _) in QUESTIONS.items()},
    **{f"answer_{key}": text for key, text in _ANSWERS.items()},
    **{f"verdict_{key}": text for key, text in _VERDICTS.items()},
    **{f"suspect_{key}": text for key, text in _SUSPECTS.items()},
    **{f"untold_{key}": text for key, text in _UNTOLD.items()},
}

# For the report, which is in English only.
INFERENCES = {
    "read_back": "A register reads back as it was written",
    "auto_increment": "Bit 4 of the register byte turns on auto-increment",
    "spi_read": "On SPI, a read's value is the last byte of its second frame",
    "four_leds": "Register 0x0A is the group of four LEDs",
    "adc_time": "The ADC is valid 0.6 s after the start",
    "status_layout": "The status has the TLC5940's layout",
    "flag_order": "The open-LED flags come OUT15 first",
    "flags_at_xlat": "The open-LED flags are captured as XLAT falls",
    "flags_without_supply": "With the LED supply off, a channel that is on flags as open",
    "lost_bit": "A packet's first bit can be lost",
    "extra_clock": "The first latch after dot correction needs one more clock",
    "falling_value": "A value that falls past the counter leaves its channel on",
    "sync_pulses": "The Pi sees BLANK's short pulses",
    "xerr_in_dark": "XERR shows overheating alone while no channel is on",
    "on_without_gsclk": "Channels stay on if GSCLK stops while BLANK is low",
    "register_kept": "The shift register keeps its frame after a latch",
    "sout_on_time": "SOUT is sampled on time",
}
