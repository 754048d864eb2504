# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 92628062

aborts:
  remote_unloaded: L’appareil n’est pas chargé, sa passerelle ne peut donc pas être interrogée. Activez-le ou rechargez-le d’abord.

home_assistant:
  config:
    flow_title: '{name}'
    step:
      adopt:
        title: Adopter cette puce ?
        description: |-
          **{device}** ({chip}) se trouve sur la passerelle {bridge}. Une fois adoptée, la puce dispose de la carte en direct, des actions, des corrections et des paramètres d’une puce locale.

          Ses entités quittent l’intégration MQTT pour celle-ci, avec leurs ID, leurs noms, leurs pièces et leur historique. Elles y retournent si vous supprimez l’appareil.

          - Chaque entité est indisponible un instant, et HomeKit la voit comme un nouvel accessoire.
          - La puce disparaît de la découverte MQTT, y compris pour tout autre système sur ce broker. Ses topics d’état et de commande continuent de fonctionner.
        submit: Adopter
      take_over:
        title: Reprendre cette puce ?
        description: |-
          La puce **{device}** de la passerelle {bridge} est déjà adoptée : par un autre Home Assistant, ou par un appareil qui n’existe plus ici, par exemple après la restauration d’une sauvegarde.

          Si vous la reprenez, elle devient indisponible là où elle est actuellement adoptée.
        submit: Reprendre
    create_entry:
      default: Vous pouvez maintenant [ouvrir sa carte en direct]({card}) pour essayer les LED, les nommer ou en faire un ruban. Par la suite, **Visiter** y mène depuis la page de l’appareil.
    abort:
      already_configured: Cette puce est déjà adoptée.
      not_offered: La passerelle ne propose pas cette puce sous une forme lisible par cette version.
  exceptions:
    stored_by_later_release:
      message: Une version plus récente de TI LED Drivers a enregistré cet appareil ({detail}). Rien n’a été modifié. Mettez à jour l’intégration ou restaurez une sauvegarde.
    broker_away:
      message: Home Assistant n’est pas connecté au broker MQTT, la passerelle {bridge} est donc injoignable.
    bridge_away:
      message: La passerelle {bridge} est hors ligne. Vérifiez son Pi et le réseau.
    no_reply:
      message: La passerelle {bridge} n’a pas répondu. Vérifiez son Pi et le réseau.
    not_described:
      message: La passerelle {bridge} ne propose plus cette puce.
    unreadable_description:
      message: 'La description de cette puce par la passerelle {bridge} est illisible : {detail}. Si la passerelle est plus récente que cette intégration, mettez à jour TI LED Drivers dans Home Assistant.'
    taken_over:
      message: Un autre Home Assistant a adopté cette puce de la passerelle {bridge}.
    bridge_reports:
      message: 'La passerelle {bridge} signale : {detail}'
    link_closed:
      message: L’appareil a été arrêté dans Home Assistant avant que la passerelle {bridge} ne réponde.
    remote_locked:
      message: 'La passerelle {bridge} n’accepte pas de paramètres venant de Home Assistant. Pour l’autoriser, ajoutez `remote_settings: true` sous `bridge:` dans son fichier de configuration, puis exécutez `sudo systemctl reload ti-led` sur son Pi.'
    remote_conflict:
      message: Les paramètres ont été modifiés entre-temps sur la passerelle, rien n’a donc été enregistré. Réessayez.
    remote_failed:
      message: La modification n’a pas été confirmée. {detail}
    remote_unloaded:
      message: L’appareil n’est pas chargé, sa passerelle ne peut donc pas être interrogée. Activez-le ou rechargez-le d’abord.
    change_undone:
      message: Votre modification de {parts} a été annulée, car la passerelle ne l’a pas acceptée. {reason}
  issues:
    broker_away:
      title: '{name} a perdu le broker MQTT'
      description: Home Assistant n’est pas connecté au broker MQTT et ne peut donc pas joindre la passerelle {bridge}. Vérifiez le broker et l’intégration MQTT. Les lumières continuent comme avant.
    bridge_away:
      title: La passerelle de {name} est hors ligne
      description: |-
        La passerelle {bridge} n’est pas connectée au broker MQTT. Vérifiez que son Pi est alimenté et relié au réseau. Sur celui-ci, cette commande affiche les derniers messages de la passerelle :

        ```
        journalctl -u ti-led -n 20
        ```

        Si vous avez renommé la passerelle, choisissez **Reconfigurer** dans le menu de cet appareil pour y déplacer sa configuration.
    no_reply:
      title: La passerelle de {name} ne répond pas
      description: |-
        La passerelle {bridge} se dit en ligne, mais ne répond pas ou ne confirme pas l’adoption. Si le broker a des règles d’accès, Home Assistant et la passerelle doivent tous deux pouvoir lire et écrire tous les topics de cette puce. Sur son Pi, cette commande affiche les derniers messages de la passerelle :

        ```
        journalctl -u ti-led -n 20
        ```
    unreadable_description:
      title: La description de {name} est illisible
      description: |-
        La description de cette puce par la passerelle {bridge} est illisible : {detail}.

        Si la passerelle est plus récente que cette intégration, mettez à jour TI LED Drivers dans Home Assistant.
    taken_over:
      title: La puce {name} a été adoptée ailleurs
      description: Un autre Home Assistant a adopté cette puce de la passerelle {bridge}. Pour la reprendre, supprimez cet appareil et ajoutez de nouveau la puce. Ses entités conservent leurs ID.
    bridge_older:
      title: La passerelle de {name} n’est pas à jour
      description: |-
        La passerelle {bridge} est en version {theirs} et cette intégration en version {ours} : elle peut donc refuser les nouveautés. Pour la mettre à jour, exécutez ceci dans son clone Git, sur son Pi :

        ```
        git pull && sudo scripts/install {ours}
        ```

        Si elle a été installée avec pipx, exécutez plutôt ceci, sans sudo. Avec uv, écrivez `uv tool install` au lieu de `pipx install`.

        ```
        pipx install --force git+{address}@v{ours}
        ti-led install
        ```
    bridge_fault:
      title: La passerelle ne peut pas joindre {name}
      description: |-
        La passerelle {bridge} signale : {reason}

        Corrigez cela sur le Pi de la passerelle. L’appareil reviendra ensuite de lui-même.
    bridge_wiring:
      title: Vérifiez le câblage de {name}
      description: |-
        La passerelle {bridge} signale : {reason}

        Pour trouver le fil en cause, exécutez ceci sur le Pi de la passerelle :

        ```
        {command}
        ```
    bridge_warns:
      title: La passerelle a un avertissement pour {name}
      description: 'La passerelle {bridge} signale : {reason}'
