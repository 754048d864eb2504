# A self-assessment. Home Assistant gives custom integrations no tier.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: done
    comment: >-
      Entities do not poll. A device pushes changes. It checks its chip every 2 to 5 s, looks for a
      power cut up to four times a second, and by default reads inputs on its channels every 15 ms.
  brands:
    status: done
    comment: The icons are in brand/.
  common-modules: done
  config-flow-test-coverage:
    status: done
    comment: >-
      `scripts/test --all`, which CI runs, measures statements with coverage.py, and fails
      unless the tests run every one in config_flow.py and flows/. Branches are not measured.
  config-flow: done
  dependency-transparency:
    status: done
    comment: smbus2, python-periphery and webcolors are open source. The core ships inside the integration.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: It has no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers: done
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: >-
      The flow opens the bus and reads the I2C address. It drives a chain's pins only if the user
      ticks Check the wiring first. Otherwise a fault in them shows after set-up, as a repair issue.
      A chip that does not answer is refused once, and added if the form is submitted again. An
      adoption checks the bridge's retained description, but does not wait for the bridge.
  test-before-setup:
    status: todo
    comment: >-
      Not met, by choice. Set-up tries the chip and fails on bad settings, but an absent chip
      raises no ConfigEntryNotReady. That retry slows to minutes, and a light must be back within
      10 s. The entities are unavailable instead, with a repair issue.
  unique-config-entry:
    status: done
    comment: >-
      The flow refuses an address, pin, PWM channel or SPI bus that another entry uses. An adopted
      chip has a unique ID.

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: todo
    comment: The project has no public owner yet.
  log-when-unavailable:
    status: done
    comment: >-
      The loss is logged once, as a warning, and the return as info. An outage of a bridge or the
      broker is logged only if it lasts 90 s.
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: There are no credentials.
  test-coverage:
    status: done
    comment: >-
      `scripts/test --all` fails unless the tests run at least 95 % of the statements of each
      module. The core in lib/ counts as a library, and needs 95 % as a whole. The card's
      JavaScript has browser tests, whose coverage is not measured.

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: done
    comment: An adopted chip's entry follows its bridge's description.
  discovery:
    status: done
    comment: A bridge's chips are discovered over MQTT. A local chip has no ID to be found by.
  docs-data-update:
    status: done
    comment: In docs/troubleshooting.md. docs/lights.md says when a fading light reports.
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices:
    status: done
    comment: An entry is one chip or chain. A group or strip that its bridge gains becomes a device.
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations:
    status: done
    comment: A device's model, such as "TLC5941 (simulated)" or "RGB strip", is in English.
  exception-translations:
    status: done
    comment: The detail of a refused setting or command comes from the core, in English.
  icon-translations: done
  reconfiguration-flow:
    status: done
    comment: An adopted chip's wiring is in its bridge's file, and the flow says so.
  repair-issues: done
  stale-devices:
    status: done
    comment: The device of a group or a strip goes with its subentry.

  # Platinum
  async-dependency:
    status: todo
    comment: >-
      Not met. Linux has no asynchronous I2C or SPI calls, so smbus2 and python-periphery block.
      Each device has a thread for them, and the event loop awaits its futures.
  inject-websession:
    status: exempt
    comment: It makes no HTTP requests.
  strict-typing:
    status: done
    comment: "`scripts/lint` runs mypy in strict mode on the integration and the core."
