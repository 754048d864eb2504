# German. Model-made, and not checked by a native speaker.
# Checksum of the English: 92628062

aborts:
  remote_unloaded: Das Gerät ist nicht geladen, daher lässt sich seine Bridge nicht abfragen. Aktiviere es zuerst oder lade es neu.

home_assistant:
  config:
    flow_title: '{name}'
    step:
      adopt:
        title: Diesen Chip übernehmen?
        description: |-
          **{device}** ({chip}) hängt an der Bridge {bridge}. Mit der Übernahme erhält der Chip die Live-Karte, die Aktionen, Reparaturen und Einstellungen eines lokalen Chips.

          Seine Entitäten ziehen mit ihren IDs, Namen, Bereichen und ihrem Verlauf aus der MQTT-Integration hierher um. Löschst du das Gerät später, gehen sie dorthin zurück.

          - Jede Entität ist kurz nicht verfügbar, und HomeKit sieht sie als neues Gerät.
          - Der Chip verschwindet aus der MQTT-Discovery, auch für alle anderen Systeme an diesem Broker. Seine Zustands- und Befehls-Topics funktionieren weiter.
        submit: Übernehmen
      take_over:
        title: Diesen Chip hierher holen?
        description: |-
          **{device}** an der Bridge {bridge} ist bereits übernommen: von einem anderen Home Assistant oder von einem Gerät, das es hier nicht mehr gibt, etwa nach dem Wiederherstellen eines Backups.

          Holst du den Chip hierher, ist er dort, wo er jetzt übernommen ist, nicht mehr verfügbar.
        submit: Hierher holen
    create_entry:
      default: Als Nächstes kannst du [die Live-Karte öffnen]({card}), um die LEDs auszuprobieren, zu benennen oder zu einem Streifen zu verbinden. Später führt **Besuchen** auf der Geräteseite dorthin.
    abort:
      already_configured: Dieser Chip ist bereits übernommen.
      not_offered: Die Bridge bietet diesen Chip in keiner Form an, die diese Version lesen kann.
  exceptions:
    stored_by_later_release:
      message: Eine neuere Version von TI LED Drivers hat dieses Gerät gespeichert ({detail}). Es wurde nichts geändert. Aktualisiere die Integration oder stelle ein Backup wieder her.
    broker_away:
      message: Home Assistant ist nicht mit dem MQTT-Broker verbunden, daher ist die Bridge {bridge} nicht erreichbar.
    bridge_away:
      message: Die Bridge {bridge} ist offline. Prüfe ihren Pi und das Netzwerk.
    no_reply:
      message: Die Bridge {bridge} hat nicht geantwortet. Prüfe ihren Pi und das Netzwerk.
    not_described:
      message: Die Bridge {bridge} bietet diesen Chip nicht mehr an.
    unreadable_description:
      message: 'Die Angaben der Bridge {bridge} zu diesem Chip sind nicht lesbar: {detail}. Ist die Bridge neuer als diese Integration, aktualisiere TI LED Drivers in Home Assistant.'
    taken_over:
      message: Ein anderer Home Assistant hat diesen Chip von der Bridge {bridge} übernommen.
    bridge_reports:
      message: 'Die Bridge {bridge} meldet: {detail}'
    link_closed:
      message: Das Gerät wurde in Home Assistant gestoppt, bevor die Bridge {bridge} geantwortet hat.
    remote_locked:
      message: 'Die Bridge {bridge} nimmt keine Einstellungen von Home Assistant an. Um das zu erlauben, trage in ihrer Konfigurationsdatei `remote_settings: true` unter `bridge:` ein und führe auf ihrem Pi `sudo systemctl reload ti-led` aus.'
    remote_conflict:
      message: Die Einstellungen wurden inzwischen auf der Bridge geändert, daher wurde nichts gespeichert. Versuche es erneut.
    remote_failed:
      message: Die Änderung wurde nicht bestätigt. {detail}
    remote_unloaded:
      message: Das Gerät ist nicht geladen, daher lässt sich seine Bridge nicht abfragen. Aktiviere es zuerst oder lade es neu.
    change_undone:
      message: Deine Änderung an {parts} wurde rückgängig gemacht, weil die Bridge sie nicht angenommen hat. {reason}
  issues:
    broker_away:
      title: '{name} hat keine Verbindung zum MQTT-Broker'
      description: Home Assistant ist nicht mit dem MQTT-Broker verbunden und erreicht daher die Bridge {bridge} nicht. Prüfe den Broker und die MQTT-Integration. Die Leuchten laufen unverändert weiter.
    bridge_away:
      title: Die Bridge von {name} ist offline
      description: |-
        Die Bridge {bridge} ist nicht mit dem MQTT-Broker verbunden. Prüfe, ob ihr Pi Strom und Netzwerk hat. Dieser Befehl zeigt dort die letzten Meldungen der Bridge:

        ```
        journalctl -u ti-led -n 20
        ```

        Hast du die Bridge umbenannt, wähle im Menü dieses Geräts **Neu konfigurieren**, um seine Einrichtung dorthin umzuziehen.
    no_reply:
      title: Die Bridge von {name} antwortet nicht
      description: |-
        Die Bridge {bridge} meldet sich als online, antwortet aber nicht oder bestätigt die Übernahme nicht. Hat der Broker Zugriffsregeln, müssen Home Assistant und die Bridge alle Topics dieses Chips lesen und schreiben dürfen. Dieser Befehl zeigt auf ihrem Pi die letzten Meldungen der Bridge:

        ```
        journalctl -u ti-led -n 20
        ```
    unreadable_description:
      title: Die Beschreibung von {name} ist nicht lesbar
      description: |-
        Die Angaben der Bridge {bridge} zu diesem Chip sind nicht lesbar: {detail}.

        Ist die Bridge neuer als diese Integration, aktualisiere TI LED Drivers in Home Assistant.
    taken_over:
      title: '{name} wurde anderswo übernommen'
      description: Ein anderer Home Assistant hat diesen Chip von der Bridge {bridge} übernommen. Um ihn zurückzuholen, lösche dieses Gerät und füge den Chip erneut hinzu. Seine Entitäten behalten ihre IDs.
    bridge_older:
      title: Die Bridge von {name} ist veraltet
      description: |-
        Die Bridge {bridge} hat Version {theirs}, diese Integration aber {ours}. Sie lehnt Neues daher möglicherweise ab. Um sie zu aktualisieren, führe dies auf ihrem Pi in ihrem Git-Klon aus:

        ```
        git pull && sudo scripts/install {ours}
        ```

        Wurde sie mit pipx installiert, führe stattdessen dies ohne sudo aus. Schreibe mit uv `uv tool install` statt `pipx install`.

        ```
        pipx install --force git+{address}@v{ours}
        ti-led install
        ```
    bridge_fault:
      title: Die Bridge erreicht {name} nicht
      description: |-
        Die Bridge {bridge} meldet: {reason}

        Behebe das auf dem Pi der Bridge. Das Gerät ist danach von selbst wieder verfügbar.
    bridge_wiring:
      title: Prüfe die Verkabelung von {name}
      description: |-
        Die Bridge {bridge} meldet: {reason}

        Um das fehlerhafte Kabel zu finden, führe dies auf dem Pi der Bridge aus:

        ```
        {command}
        ```
    bridge_warns:
      title: Die Bridge hat eine Warnung zu {name}
      description: 'Die Bridge {bridge} meldet: {reason}'
