# Keeping a set-up: what lies dormant, what a bridge has lost, and moving to another chip.

errors:
  goes_dormant: '{detail} Nothing is deleted, and all of it comes back with the same entity IDs if you undo this. Submit again to go on.'
  loses_effects: This light could then no longer show {effects}, and scenes that use that would lose it. Submit again to go on.
  name_taken: A built-in effect, or another of yours, has this name. Pick another.
  id_taken: 'This name cannot be used: {detail}.'
  no_such_light: The chip no longer has this light.
  overtaken: The bridge's file has changed this meanwhile. Open the form again.

aborts:
  remote_away: Nothing was saved. {detail}
  remote_outdated: The bridge {bridge} is too old to take changes from this release. Update it first.
  restore_first: The bridge has lost this. Restore it under Settings > System > Repairs first.
  target_taken: 'That chip has been adopted meanwhile, so nothing was moved.'
  moved: The set-up has moved, and its lights are off.

home_assistant:
  config:
    step:
      leave_bridge:
        title: Move to another {chip}
        description: |-
          This moves the lights, strips, effects and names to another chip, with their entity IDs and history. Use it also after renaming the chip or its bridge.

          To change only the wiring, edit the file on the bridge instead, and run `sudo systemctl reload ti-led` there.
        data:
          bus: New chip
        data_description:
          bus: A bus of this machine, the simulator, or a bridge's chip that is not adopted.
      move: &move
        title: Move the set-up?
        description: |-
          **{name}** moves to {target}. Entity IDs, names, areas and history stay, and the lights start off.

          {consequences}
        submit: Move
  exceptions:
    remote_away:
      message: Nothing was saved. {detail}
    remote_outdated:
      message: The bridge {bridge} is too old to take changes from this release. Update it first.
    tuning_of:
      message: The settings of {light}
    deletion_of:
      message: The removal of {part}
    and_more:
      message: And {count} more.
    channels_go:
      message: 'These channels will have no light: {channels}.'
    dormant_no_channel:
      message: '{part} cannot run without channel {channel}.'
    dormant_no_light:
      message: '{part} cannot apply, as the chip has no such light.'
    dormant_channel_taken:
      message: '{part} cannot run, as {other} has channel {channel}.'
    dormant_name_taken:
      message: '{part} cannot run, as another effect has that name.'
    dormant_overtaken:
      message: "{part}, as you set it here, gives way to a later edit of the bridge's file."
    dormant_deletion:
      message: "{part} was removed here, but the bridge's file has brought it back."
    dormant_otherwise:
      message: '{part} cannot be used: {detail}.'
    move_here:
      message: a chip on this machine
    move_all:
      message: Everything can go along.
    move_left:
      message: 'These cannot go along, and are dropped:'
    move_dormant:
      message: 'These go along, but do not fit there yet:'
    move_lost:
      message: 'That chip loses what it has now:'
    move_entities:
      message: Its own MQTT entities
    move_owner:
      message: Its entities in the Home Assistant that has adopted it
    devices_lost:
      message: |-
        Plain MQTT has no device for a grouped light or a strip, so these automations and scripts have lost the device that they use. Edit each, and pick the light's entity instead.

        {users}
  issues:
    dormant:
      title: '{name} is running without some of its set-up'
      fix_flow:
        step:
          init:
            title: '{name} is running without some of its set-up'
            description: |-
              {parts}

              These stay stored, and work again as soon as they fit. If a bridge's chip lacks an input, add it to the bridge's file under the ID above. Until then, the lights that are named here may be unavailable and dark.
            menu_options:
              keep: Keep them
              delete: Delete them for good
        abort:
          kept: They are kept. This notice clears itself once they fit again.
          deleted: Those that still did not fit are deleted.
          cleared: Everything runs again.
    lost_changes:
      title: The bridge has lost the set-up of {name}
      fix_flow:
        step:
          init:
            title: The bridge has lost the set-up of {name}
            description: |-
              The bridge {bridge} has come back without what you made in Home Assistant, as after a new SD card. Home Assistant has kept a copy:

              {parts}

              Restore it, or discard it if you meant to start afresh.
            menu_options:
              restore: Restore
              discard: Discard for good
        abort:
          restored: The set-up is restored.
          discarded: The copy is discarded.
          cleared: The bridge has its set-up again.
    not_described:
      title: The bridge no longer offers {name}
      fix_flow:
        step:
          target:
            title: The bridge no longer offers {name}
            description: |-
              The bridge {bridge} has stopped describing this chip. If you renamed it, or replaced it with another, pick that one to move the set-up there.

              If it is gone for good, delete the device instead.
            data:
              target: New chip
            data_description:
              target: The bridges' chips of the same type that are not adopted.
          move: *move
        abort:
          no_target: |-
            The bridge {bridge} has stopped describing this chip, and no bridge offers another of its type. Its set-up is kept here.

            Put the chip back into the bridge's file, or choose **Reconfigure** in its menu to move the set-up to this machine. If it is gone for good, delete the device.
          cleared: The bridge offers the chip again.
