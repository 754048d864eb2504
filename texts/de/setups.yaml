# German. Model-made, and not checked by a native speaker.
# Checksum of the English: a4598967

errors:
  goes_dormant: '{detail} Nichts wird gelöscht, und alles kommt mit denselben Entitäts-IDs zurück, wenn du das rückgängig machst. Bestätige erneut, um fortzufahren.'
  loses_effects: Diese Leuchte könnte dann {effects} nicht mehr zeigen, und Szenen, die das nutzen, würden es verlieren. Bestätige erneut, um fortzufahren.
  name_taken: Ein eingebauter Effekt oder einer deiner eigenen hat diesen Namen. Wähle einen anderen.
  id_taken: 'Dieser Name ist ungültig: {detail}.'
  no_such_light: Der Chip hat diese Leuchte nicht mehr.
  overtaken: Die Datei der Bridge hat das inzwischen geändert. Öffne das Formular erneut.

aborts:
  remote_away: Es wurde nichts gespeichert. {detail}
  remote_outdated: Die Bridge {bridge} ist zu alt, um Änderungen dieser Version anzunehmen. Aktualisiere sie zuerst.
  restore_first: Die Bridge hat dies verloren. Stelle es zuerst unter Einstellungen > System > Reparaturen wieder her.
  target_taken: 'Jener Chip wurde inzwischen übernommen, daher ist nichts umgezogen.'
  moved: Die Einrichtung ist umgezogen, und ihre Leuchten sind aus.

home_assistant:
  config:
    step:
      leave_bridge:
        title: Auf einen anderen {chip} umziehen
        description: |-
          Leuchten, Streifen, Effekte und Namen ziehen mit ihren Entitäts-IDs und ihrem Verlauf auf einen anderen Chip um. Nutze das auch, wenn du den Chip oder seine Bridge umbenannt hast.

          Um nur die Verkabelung zu ändern, bearbeite stattdessen die Datei auf der Bridge und führe dort `sudo systemctl reload ti-led` aus.
        data:
          bus: Neuer Chip
        data_description:
          bus: Ein Bus dieses Rechners, der Simulator oder ein noch nicht übernommener Chip einer Bridge.
      move: &move
        title: Die Einrichtung umziehen?
        description: |-
          **{name}** zieht um auf {target}. Entitäts-IDs, Namen, Bereiche und Verlauf bleiben, und die Leuchten sind zunächst aus.

          {consequences}
        submit: Umziehen
  exceptions:
    remote_away:
      message: Es wurde nichts gespeichert. {detail}
    remote_outdated:
      message: Die Bridge {bridge} ist zu alt, um Änderungen dieser Version anzunehmen. Aktualisiere sie zuerst.
    tuning_of:
      message: Die Einstellungen von {light}
    deletion_of:
      message: Das Entfernen von {part}
    and_more:
      message: Und {count} weitere.
    channels_go:
      message: 'Diese Kanäle haben dann keine Leuchte mehr: {channels}.'
    dormant_no_channel:
      message: '{part} läuft nicht ohne Kanal {channel}.'
    dormant_no_light:
      message: '{part} gelten nicht, weil der Chip diese Leuchte nicht hat.'
    dormant_channel_taken:
      message: '{part} läuft nicht, weil Kanal {channel} zu {other} gehört.'
    dormant_name_taken:
      message: '{part} läuft nicht, weil ein anderer Effekt so heißt.'
    dormant_overtaken:
      message: '{part}: Eine spätere Änderung in der Datei der Bridge geht dem vor, was du hier eingestellt hast.'
    dormant_deletion:
      message: '{part} wurde hier entfernt, ist aber durch die Datei der Bridge zurück.'
    dormant_otherwise:
      message: '{part} ist nicht verwendbar: {detail}.'
    move_here:
      message: einen Chip an diesem Rechner
    move_all:
      message: Alles kann mit umziehen.
    move_left:
      message: 'Das kann nicht mit umziehen und entfällt:'
    move_dormant:
      message: 'Das zieht mit um, passt dort aber noch nicht:'
    move_lost:
      message: 'Jener Chip verliert, was er jetzt hat:'
    move_entities:
      message: Seine eigenen MQTT-Entitäten
    move_owner:
      message: Seine Entitäten in dem Home Assistant, der ihn übernommen hat
    devices_lost:
      message: |-
        Reines MQTT hat kein eigenes Gerät für eine gruppierte Leuchte oder einen Streifen. Diese Automationen und Skripte haben daher das Gerät verloren, das sie nutzen. Bearbeite sie und wähle stattdessen die Entität der Leuchte.

        {users}
  issues:
    dormant:
      title: '{name} läuft ohne einen Teil seiner Einrichtung'
      fix_flow:
        step:
          init:
            title: '{name} läuft ohne einen Teil seiner Einrichtung'
            description: |-
              {parts}

              Das bleibt gespeichert und läuft wieder, sobald es passt. Fehlt dem Chip einer Bridge ein Eingang, trage ihn unter der oben genannten ID in ihre Datei ein. Bis dahin können die genannten Leuchten dunkel und nicht verfügbar sein.
            menu_options:
              keep: Behalten
              delete: Endgültig löschen
        abort:
          kept: Alles bleibt erhalten. Dieser Hinweis verschwindet von selbst, sobald es wieder passt.
          deleted: Was weiterhin nicht passte, wurde gelöscht.
          cleared: Alles läuft wieder.
    lost_changes:
      title: Die Bridge hat die Einrichtung von {name} verloren
      fix_flow:
        step:
          init:
            title: Die Bridge hat die Einrichtung von {name} verloren
            description: |-
              Die Bridge {bridge} ist ohne das zurück, was du in Home Assistant angelegt hast, etwa nach einer neuen SD-Karte. Home Assistant hat eine Kopie behalten:

              {parts}

              Stelle sie wieder her, oder verwirf sie, wenn du neu anfangen wolltest.
            menu_options:
              restore: Wiederherstellen
              discard: Endgültig verwerfen
        abort:
          restored: Die Einrichtung ist wiederhergestellt.
          discarded: Die Kopie wurde verworfen.
          cleared: Die Bridge hat ihre Einrichtung wieder.
    not_described:
      title: Die Bridge bietet {name} nicht mehr an
      fix_flow:
        step:
          target:
            title: Die Bridge bietet {name} nicht mehr an
            description: |-
              Die Bridge {bridge} beschreibt diesen Chip nicht mehr. Hast du ihn umbenannt oder ersetzt, wähle den neuen, um die Einrichtung dorthin umzuziehen.

              Ist er endgültig weg, lösche stattdessen das Gerät.
            data:
              target: Neuer Chip
            data_description:
              target: Die noch nicht übernommenen Chips desselben Typs an den Bridges.
          move: *move
        abort:
          no_target: |-
            Die Bridge {bridge} beschreibt diesen Chip nicht mehr, und keine Bridge bietet einen anderen seines Typs an. Seine Einrichtung bleibt hier erhalten.

            Trage den Chip wieder in die Datei der Bridge ein, oder wähle in seinem Menü **Neu konfigurieren**, um die Einrichtung auf diesen Rechner umzuziehen. Ist er endgültig weg, lösche das Gerät.
          cleared: Die Bridge bietet den Chip wieder an.
