# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 62c2a50d

phrases:
  inherited: Laissez vide pour utiliser le paramètre de la puce.
  invalid: 'Le champ « {label} » n’est pas valide : {detail}.'
  takes_number: Le champ « {label} » attend un nombre de {low} à {high}.
  takes_whole: Le champ « {label} » attend un nombre entier de {low} à {high}.
  takes_time: Le champ « {label} » attend une durée de {low} à {high}, par exemple « 2 », « 1,5 », « 500ms » ou « 1m30s ».
  takes_gpio: Le champ « {label} » attend un numéro GPIO, par exemple 17, et non une position sur le connecteur.
  takes_pairs: 'Le champ « {label} » attend un canal et une valeur de {low} à {high}, par exemple 3: 40, 4-7: 55. N’indiquez chaque canal qu’une fois.'
  takes_address: Le champ « {label} » attend une adresse IP, par exemple 192.168.1.20.
  in_step: 'Étape {step} : {error}'
  clears: Cet avis disparaîtra de lui-même dès que la puce sera joignable.

errors:
  invalid_setting: 'Cette valeur n’est pas valide : {detail}.'
  used_twice: Une broche ou un canal est utilisé deux fois. Choisissez-en un autre.
  no_such_channel: La correction par point est définie pour un canal que la chaîne n’a pas.
  pin_not_on_header: 'Le connecteur d’un Raspberry Pi porte les GPIO 0 à 27, or : {pins}. Indiquez le numéro GPIO de chaque broche, et non sa position sur le connecteur. Validez de nouveau pour conserver ce choix.'
  needs_r_iref: La limite de courant nécessite la résistance IREF. Indiquez-la aussi.
  see_above: Voyez le message plus haut.
  two_readings: '{typed} peut se lire de deux façons. Écrivez {first} ou {second}.'
  not_a_light: Le canal {channel} ne peut pas faire partie d’une lumière. Il est au-delà du dernier de la puce, ou sert d’entrée ou d’interrupteur.
  channel_taken: Le canal {channel} est déjà utilisé par {other}. Choisissez-en un autre.
  type_needs_more_channels: Trop peu de canaux sont libres pour ce type. Choisissez-en un qui a moins de couleurs.
  unfit_minimum: La puissance minimale de la puce ou d’une lumière est trop élevée. Elle doit rester sous la puissance maximale de cette lumière.
  unfit_motion_brightness: La luminosité sur mouvement doit être supérieure à 0.
  unfit_spi_speed_hz: L’horloge SPI ne peut pas dépasser 15 MHz pour une chaîne de TLC5947.
  changed_elsewhere: Ce qui est enregistré a changé depuis l’ouverture de ce formulaire. Validez de nouveau pour le remplacer par ce que vous voyez ici.
  bridge_away: La passerelle {bridge} est hors ligne. Laissez ce formulaire ouvert, et validez de nouveau à son retour.
  broker_away: Home Assistant n’est pas connecté au broker MQTT. Laissez ce formulaire ouvert, et validez de nouveau à son retour.
  remote_failed: La passerelle n’a pas confirmé la modification, qui a peut-être été enregistrée, ou non. Validez de nouveau pour en être sûr.
  remote_conflict: Les paramètres de la passerelle viennent de changer, ceci n’a donc pas été enregistré. Validez de nouveau.
  kelvin_order: Le blanc chaud doit avoir moins de kelvins que le blanc froid.
  invalid_name: Indiquez un nom de 1 à 200 caractères, sur une seule ligne.
  not_remote: 'Seul le fichier de la passerelle peut modifier ceci : {detail}.'
  above_file_limit: Le fichier de la passerelle limite le canal {channel} à {limit} %. Ne dépassez pas cette valeur, ou modifiez le fichier.
  above_file_current: Le fichier de la passerelle limite le courant à {limit} mA. Ne dépassez pas cette valeur, ou modifiez le fichier.

aborts:
  remote_locked: 'La passerelle {bridge} n’accepte pas de paramètres venant de Home Assistant. Pour l’autoriser, ajoutez `remote_settings: true` sous `bridge:` dans son fichier de configuration, puis exécutez `sudo systemctl reload ti-led` sur son Pi.'
  remote_failed: La modification n’a pas été confirmée. {detail}
  remote_conflict: Les paramètres ont été modifiés entre-temps sur la passerelle, rien n’a donc été enregistré. Rouvrez le formulaire.
  bridge_away: La passerelle {bridge} est hors ligne. Vérifiez son Pi et le réseau, puis réessayez.
  broker_away: Home Assistant n’est pas connecté au broker MQTT, la passerelle {bridge} est donc injoignable. Réessayez à son retour.
  deleted_meanwhile: Ceci a été supprimé pendant que le formulaire était ouvert, rien n’a donc été enregistré.
  saved_earlier: La passerelle l’a bien enregistré la première fois. Ce que vous avez modifié depuis dans le formulaire n’est pas enregistré.
  mend_first: 'Un autre paramètre de cet appareil doit d’abord être corrigé : {detail}.'

home_assistant:
  exceptions:
    option_unused:
      message: '{name} (inutilisé)'
    some_unused:
      message: '{channels} (inutilisés jusqu’ici : {unused})'
  options:
    step:
      init:
        title: Paramètres
        menu_options:
          chip: Toute la puce
          pick_light: Une lumière
          use: Usage de plusieurs lumières
      chip:
        title: Paramètres de {chip}
        data:
          use: Usage des canaux seuls
        data_description:
          use: La valeur par défaut de chaque canal qui n’est ni dans un groupe ni dans un ruban. Les pièces et les assistants vocaux ne touchent pas à un voyant. Un canal inutilisé reste éteint et n’a pas d’entité.
        sections:
          dimming:
            name: Courbe de variation
          habits:
            name: Allumage et longues transitions
          pins:
            name: Interrupteurs et canaux inversés
          current:
            name: Courant
          advanced:
            name: Avancé
      pick_light:
        title: Régler une lumière
        data:
          light: Lumière
        data_description:
          light: Un groupe ou un ruban se règle depuis son propre menu.
      light:
        title: Régler {light}
        data_description:
          use: &use_of_a_light Les pièces et les assistants vocaux ne touchent pas à un voyant. Un canal inutilisé reste éteint et n’a pas d’entité, mais garde son ID, son nom et sa pièce pour plus tard. Laissez vide pour utiliser le paramètre de la puce.
        sections:
          automatic:
            name: Mouvement et boutons
          advanced:
            name: Courbe de variation et couleur
      use:
        title: Usage de plusieurs lumières
        data:
          lights: Lumières
        data_description:
          use: *use_of_a_light
          lights: L’usage d’un groupe ou d’un ruban se règle dans son propre formulaire.
    error:
      set_points: La lumière ambiante du seuil clair doit dépasser celle du seuil sombre.
      no_light_picked: Cochez au moins une lumière.
    abort:
      no_single_lights: Chaque canal fait partie d’un groupe ou d’un ruban, ou sert d’entrée ou d’interrupteur.
  config_subentries:
    group:
      entry_type: Lumière groupée
      initiate_flow:
        user: Grouper des canaux en une lumière
        reconfigure: Modifier cette lumière
      step:
        user:
          title: Grouper des canaux
          data:
            name: Nom
            type: Type
          data_description:
            name: Le nom à donner à la lumière, par exemple « Liseuse ».
            type: Les canaux ne sont plus des lumières individuelles tant que le groupe existe.
        channels:
          title: Canaux de {name}
          data:
            channels: Canaux
            red: Rouge
            green: Vert
            blue: Bleu
            white: Blanc
            cold: Blanc froid
            warm: Blanc chaud
          data_description:
            channels: Ils sont pilotés ensemble.
            red: Le canal qui pilote la LED rouge.
            green: Le canal qui pilote la LED verte.
            blue: Le canal qui pilote la LED bleue.
            white: Le canal qui pilote la LED blanche.
            cold: Le canal qui pilote la LED blanc froid.
            warm: Le canal qui pilote la LED blanc chaud.
            use: Les pièces et les assistants vocaux ne touchent pas à un voyant. Une lumière inutilisée reste éteinte et n’a pas d’entité, mais garde ses canaux.
          sections:
            automatic:
              name: Mouvement et boutons
            advanced:
              name: Réglage fin
      error:
        channel_twice: Deux couleurs ont le canal {channel}. Donnez à chacune le sien.
        channel_count: Choisissez au moins un canal.
      abort:
        too_few_channels: Il n’y a pas assez de canaux libres pour ce type de lumière.
        reconfigure_successful: La lumière a été enregistrée.
    strip:
      entry_type: Ruban
      initiate_flow:
        user: Créer un ruban
        reconfigure: Modifier ce ruban
      step:
        user:
          title: Ruban
          description: 'Une rangée de pixels formant une seule lumière : un escalier, une jauge ou une enseigne. Ses canaux ne sont plus des lumières individuelles tant que le ruban existe.'
          data:
            name: Nom
            type: Type de pixel
          data_description:
            name: Le nom à donner au ruban, par exemple « Escalier ».
            type: Un pixel occupe un canal pour chacune de ses couleurs.
        channels:
          title: Canaux de {name}
          data_description:
            channels: 'Dans l’ordre du ruban, par exemple 0-13, 13-0 ou 0-7, 16-23. Libres : {free}.'
            use: Les pièces et les assistants vocaux ne touchent pas à un voyant. Un ruban inutilisé reste éteint et n’a pas d’entités, mais garde ses canaux.
          sections:
            automatic:
              name: Mouvement et boutons
            advanced:
              name: Réglage fin et flux en direct
        live:
          title: Flux en direct de {name}
          description: Dirigez l’émetteur vers cette machine et choisissez l’effet « Flux en direct » du ruban.
      error:
        channel_count: Indiquez les canaux d’un ou de plusieurs pixels entiers. Un pixel de ce type en a {size}.
        channel_twice: Le canal {channel} est indiqué deux fois. Cherchez un numéro répété ou des plages qui se chevauchent.
        unfit_channels: Indiquez les canaux par des numéros ou des plages séparés par des virgules, par exemple 0-7, 12.
        unfit_order: L’ordre des couleurs attend une lettre par couleur de ce type, par exemple grb. Les lettres sont r, g et b, w pour le blanc ou le blanc chaud, et c pour le blanc froid.
        unfit_pixel_size: Les LED du ruban ne forment pas des pixels entiers de cette taille. Modifiez le nombre de LED par pixel, ou les canaux.
        port_taken: Un autre ruban a ce port et ce premier octet. Modifiez l’un des deux.
      abort:
        too_few_channels: Il n’y a pas assez de canaux libres pour ce type de ruban.
        reconfigure_successful: Le ruban a été enregistré.
  selector:
    flag:
      options:
        'on': Oui
        'off': Non
