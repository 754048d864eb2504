# French. Model-made, and not checked by a native speaker.
# Checksum of the English: f8da2384

phrases:
  inherited: Laissez vide pour utiliser le paramètre de la puce.
  invalid: 'Le champ « {label} » n’est pas valide : {detail}.'
  clears: Cet avis disparaîtra de lui-même dès que la puce sera joignable.

errors:
  invalid_setting: 'Cette valeur n’est pas valide : {detail}.'
  used_twice: Une broche ou un canal est utilisé deux fois. Choisissez-en un autre.
  not_a_light: 'Ce canal est inutilisable : {detail}.'
  no_such_channel: La correction par point est définie pour un canal que la chaîne n’a pas.
  pin_not_on_header: 'Le connecteur d’un Raspberry Pi porte les GPIO 0 à 27, or : {pins}. Indiquez le numéro GPIO de chaque broche, et non sa position sur le connecteur. Validez de nouveau pour conserver ce choix.'
  needs_r_iref: La limite de courant nécessite la résistance IREF. Indiquez-la aussi.
  invalid_minimum: 'La puissance minimale de la puce ou d’une lumière est trop élevée : {detail}.'
  kelvin_order: Le blanc chaud doit avoir moins de kelvins que le blanc froid.
  invalid_name: Indiquez un nom de 1 à 200 caractères, sur une seule ligne.
  not_remote: 'Seul le fichier de la passerelle peut modifier ceci : {detail}.'
  above_file_limit: Le fichier de la passerelle limite le canal {channel} à {limit} %. Ne dépassez pas cette valeur, ou modifiez le fichier.
  above_file_current: Le fichier de la passerelle limite le courant à {limit} mA. Ne dépassez pas cette valeur, ou modifiez le fichier.

aborts:
  remote_locked: 'La passerelle {bridge} n’accepte pas de paramètres venant de Home Assistant. Pour l’autoriser, ajoutez `remote_settings: true` sous `bridge:` dans son fichier de configuration, puis exécutez `sudo systemctl reload ti-led` sur son Pi.'
  remote_conflict: Les paramètres ont été modifiés entre-temps sur la passerelle, rien n’a donc été enregistré. Rouvrez le formulaire.
  remote_failed: La modification n’a pas été confirmée. {detail}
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
        title: Paramètres du {chip}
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
        used_twice: 'C’est déjà pris : {detail}.'
        channel_count: Choisissez au moins un canal.
      abort:
        too_few_channels: Il n’y a pas assez de canaux libres pour ce type de lumière.
        reconfigure_successful: La lumière a été modifiée.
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
        used_twice: 'C’est déjà pris : {detail}.'
        not_a_light: 'Ceci ne peut pas faire partie d’un ruban : {detail}.'
        channel_count: 'Les canaux ne forment pas des pixels entiers : {detail}.'
      abort:
        too_few_channels: Il n’y a pas assez de canaux libres pour ce type de ruban.
        reconfigure_successful: Le ruban a été modifié.
  selector:
    flag:
      options:
        'on': Oui
        'off': Non
