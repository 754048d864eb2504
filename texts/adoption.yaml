# Adopting a bridge's chip, and what can go wrong between here and there.

aborts:
  remote_unloaded: The device is not loaded, so its bridge cannot be asked. Enable or reload it first.

home_assistant:
  config:
    flow_title: '{name}'
    step:
      adopt:
        title: Adopt this chip?
        description: |-
          **{device}** ({chip}) is on the bridge {bridge}. Adopting it gives it the live card, the actions, repairs and settings of a local chip.

          Its entities move here from the MQTT integration, with their IDs, names, areas and history. Deleting the device later hands them back.

          - Each entity is unavailable for a moment, and HomeKit sees it as a new accessory.
          - The chip leaves MQTT discovery, also for any other system on this broker. Its state and command topics keep working.
        submit: Adopt
      take_over:
        title: Take this chip over?
        description: |-
          **{device}** on the bridge {bridge} is already adopted: by another Home Assistant, or by a device that is no longer here, as after restoring a backup.

          If you take it over, it becomes unavailable wherever it is adopted now.
        submit: Take it over
    create_entry:
      default: Next, [open its live card]({card}) to try the LEDs, name them, or make a strip of them. Later, **Visit** on the device's page leads there.
    abort:
      already_configured: This chip is already adopted.
      not_offered: The bridge does not offer this chip in a form that this release can read.
  exceptions:
    stored_by_later_release:
      message: 'A later release of TI LED Drivers stored this device ({detail}). Nothing was changed. Update the integration, or restore a backup.'
    broker_away:
      message: Home Assistant is not connected to the MQTT broker, so the bridge {bridge} cannot be reached.
    bridge_away:
      message: The bridge {bridge} is offline. Check its Pi and the network.
    no_reply:
      message: The bridge {bridge} did not answer. Check its Pi and the network.
    not_described:
      message: The bridge {bridge} no longer offers this chip.
    unreadable_description:
      message: 'What the bridge {bridge} says of this chip cannot be read: {detail}. If the bridge is newer than this integration, update TI LED Drivers in Home Assistant.'
    taken_over:
      message: Another Home Assistant has adopted this chip from the bridge {bridge}.
    bridge_reports:
      message: 'The bridge {bridge} reports: {detail}'
    link_closed:
      message: The device was stopped in Home Assistant before the bridge {bridge} answered.
    remote_locked:
      message: 'The bridge {bridge} does not take settings from Home Assistant. To allow it, add `remote_settings: true` under `bridge:` in its configuration file, and run `sudo systemctl reload ti-led` on its Pi.'
    remote_conflict:
      message: The settings were changed on the bridge meanwhile, so nothing was saved. Try again.
    remote_failed:
      message: The change was not confirmed. {detail}
    remote_unloaded:
      message: The device is not loaded, so its bridge cannot be asked. Enable or reload it first.
    change_undone:
      message: 'Your change to {parts} was undone, because the bridge did not take it. {reason}'
  issues:
    broker_away:
      title: '{name} has lost the MQTT broker'
      description: Home Assistant is not connected to the MQTT broker, so it cannot reach the bridge {bridge}. Check the broker and the MQTT integration. The lights go on as they were.
    bridge_away:
      title: The bridge of {name} is offline
      description: |-
        The bridge {bridge} is not connected to the MQTT broker. Check that its Pi has power and a network. This command there shows what the bridge last said:

        ```
        journalctl -u ti-led -n 20
        ```

        If you renamed the bridge, choose **Reconfigure** in this device's menu to move its set-up there.
    no_reply:
      title: The bridge of {name} does not answer
      description: |-
        The bridge {bridge} says that it is online, but does not answer or does not confirm the adoption. If the broker has access rules, Home Assistant and the bridge must both read and write all of this chip's topics. This command on its Pi shows what the bridge last said:

        ```
        journalctl -u ti-led -n 20
        ```
    unreadable_description:
      title: The description of {name} cannot be read
      description: |-
        What the bridge {bridge} says of this chip cannot be read: {detail}.

        If the bridge is newer than this integration, update TI LED Drivers in Home Assistant.
    taken_over:
      title: '{name} was adopted elsewhere'
      description: Another Home Assistant has adopted this chip from the bridge {bridge}. To take it back, delete this device and add the chip again. Its entities keep their IDs.
    bridge_older:
      title: The bridge of {name} is out of date
      description: |-
        The bridge {bridge} has version {theirs}, and this integration has {ours}, so it may refuse what is new. To update it, run this in its clone on its Pi:

        ```
        git pull && sudo scripts/install {ours}
        ```

        If it came from pipx, run this instead, without sudo. With uv, write `uv tool install` for `pipx install`.

        ```
        pipx install --force git+{address}@v{ours}
        ti-led install
        ```
    bridge_fault:
      title: The bridge cannot reach {name}
      description: |-
        The bridge {bridge} reports: {reason}

        Put this right on the bridge's Pi. The device then comes back by itself.
    bridge_wiring:
      title: Check the wiring of {name}
      description: |-
        The bridge {bridge} reports: {reason}

        To find the wire at fault, run this on the bridge's Pi:

        ```
        {command}
        ```
    bridge_warns:
      title: The bridge has a warning for {name}
      description: 'The bridge {bridge} reports: {reason}'
