# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 326ce8a4

home_assistant:
  config_panel:
    description: Toutes les LED d’une puce, en direct. Touchez pour allumer ou éteindre, glissez pour faire varier, et repérez chaque LED.
    page:
      title: Carte en direct
      back: Retour
      empty: Il n’y a pas encore de puce. Ajoutez-en une à l’intégration TI LED Drivers.
      use: Touchez une LED pour l’allumer ou l’éteindre, glissez pour la faire varier, et maintenez-la pour les couleurs et les effets.
      set_up: Le bouton dans le coin de la carte permet de nommer les LED, d’en faire un ruban et d’éclairer un escalier sur détection de mouvement.
      dashboard: Pour avoir cette carte sur un tableau de bord, modifiez celui-ci et ajoutez la carte TI LED Drivers.
      translation: Les textes français ont été traduits par un modèle d’IA, sans relecture par un francophone.
    notice:
      choose_device: Choisissez un appareil.
      no_device: Il n’y a pas d’appareil « {device} ».
      disconnected: Connexion perdue. Reconnexion…
      waiting: En attente de Home Assistant…
      bridge_unavailable: La passerelle ou sa puce est indisponible.
      failed: Cela n’a pas fonctionné.
      unsaved: La configuration contient des saisies non enregistrées. Ouvrez-la pour continuer.
    header:
      set_up: Configurer
      count: 'Allumées : {lit}/{all}'
      all_unused: Tout est inutilisé
      master: Intensité générale
      overheated: Surchauffe
      led_fault: Défaut de LED
      limiting: Courant limité
    light:
      all: Lumières
      channel: Canal {channel}
      percent: '{percent} %'
      level: Niveau {percent} %
      speed: Vitesse {percent} %
      open: LED coupée
    input:
      all: Entrées
      pressed: Enfoncé
      released: Relâché
      binary: Simulée. Touchez pour la basculer.
      motion: Simulé. Touchez pour passer devant.
      button: Simulé. Il reste enfoncé tant que vous le maintenez.
      motion_switch: '{name} sur mouvement'
    day:
      now: '{time} · {percent} %'
      curve: 'Luminosité du jour dans {effect} : {steps}.'
      step: '{percent} % à {time}'
    type:
      mono: Une couleur
      cwww: Deux blancs
      rgb: RGB
      rgbw: RGBW
      rgbww: RGBWW
    color:
      red: Rouge
      orange: Orange
      yellow: Jaune
      green: Vert
      cyan: Cyan
      blue: Bleu
      violet: Violet
      pink: Rose
      white: Blanc
      cold: Blanc froid
      warm: Blanc chaud
      dark: Éteint
      other: Autre couleur
    set_up:
      done: Terminé
      previous: LED précédente
      next: LED suivante
      cancel: Annuler
      ask: 'Vos saisies dans {tabs} ne sont pas enregistrées. Quitter la configuration sans elles ?'
      quoted: « {tab} »
      discard: Abandonner
      saving: Enregistrement…
      not_sent: Rien n’a été modifié. Réessayez quand la connexion sera rétablie.
      no_answer: La connexion a été perdue avant la réponse. La modification n’a donc peut-être pas été faite.
    name:
      tab: Nommer
      hint: Touchez une LED pour la faire clignoter, puis donnez-lui un nom.
      single: Le canal {channel} clignote.
      flashes: Le canal {channel} clignote pendant dix secondes.
      in_group: Le canal {channel} clignote. Le nom s’applique à la lumière entière.
      in_strip: 'Le pixel {pixel} de {name} clignote (canaux : {channels}). Seul le ruban entier a un nom.'
      whole: '{name} clignote en entier. Ses LED pourront clignoter une à une quand la puce sera adoptée.'
      unused: Donnez-lui un nom pour l’utiliser de nouveau.
      field: Nom
      save: Enregistrer
      rename_strip: Renommer le ruban
      identify: Allumer les LED tour à tour
      finished: C’était la dernière LED.
      not_saved: Non enregistré
    use:
      label: Usage
      light: Lumière
      indicator: Voyant
      unused: Inutilisé
      extend: Jusqu’à…
      hint: Touchez le dernier canal de la série.
      run: Les canaux {channels} sont allumés. Choisissez leur usage.
    trim:
      tab: Égaliser
      hint: Toutes sont allumées au même niveau. Touchez une LED trop vive et baissez-la.
      chosen: Égalisation de {name}.
      slider: Égalisation du canal {channel}
      channel: C {channel}
    strip:
      tab: Ruban
      blink: Clignoter
      tap: Toucher
      type: Type
      blink_hint: Le canal {channel} clignote. De quelle marche ou de quel pixel s’agit-il, en comptant depuis le début ? Vous pouvez arrêter dès que le ruban est complet.
      tap_hint: Touchez les LED ci-dessus dans l’ordre du ruban. Chacune s’allume au fur et à mesure.
      tap_hint_colors: 'Touchez les LED ci-dessus dans l’ordre du ruban. Ensuite : {place}.'
      finished: C’était la dernière LED. Donnez un nom au ruban.
      place: Pixel {pixel}
      place_with_color: Pixel {pixel}, {color}
      incomplete: 'Il manque encore une LED : {place}.'
      skip: Hors du ruban
      undo: Annuler
      count: 'Pixels : {count}'
      mark_unused: Marquer les autres canaux sans nom comme inutilisés
      left_over: 'Retire ces lumières : {channels}'
      field: Nom du ruban
      default_name: Ruban
      ask_type: Avec un autre type, il faut numéroter de nouveau les LED.
      start_again: Recommencer
      ask_gaps: 'Ces numéros n’ont pas de LED : {pixels}. Les pixels suivants avanceraient pour combler le vide.'
      make_anyway: Créer quand même
      not_marked: '{name} est créé, mais les autres canaux n’ont pas pu être marqués comme inutilisés. Faites-le dans l’onglet Nommer.'
      make: Créer le ruban
    paint:
      tab: Peindre
      hint: Choisissez un pinceau et touchez les pixels d’un ruban.
      chosen: Vous peignez {name}. L’image rejoint la liste des effets, avec un numéro si vous ne la nommez pas.
      brush: Pinceau
      apply: Peindre ce pixel
      clear: Effacer
      ask_clear: Effacer l’image ? Vous n’avez pas enregistré vos dernières touches.
      stem: Image
      field: Nom de l’effet
      save: Enregistrer l’effet
      saved: « {effect} » figure maintenant dans la liste des effets.
    stairs:
      tab: Escalier
      hint: Touchez le ruban qui éclaire votre escalier.
      chosen: '{name} peut s’allumer marche par marche, depuis l’extrémité où quelqu’un arrive.'
      no_sensors: Home Assistant n’a pas encore de capteur de mouvement. Revenez ici quand vous en aurez ajouté deux.
      start_sensor: Capteur de la première marche
      end_sensor: Capteur de la dernière marche
      choose: Choisir…
      motion_sensors: Capteurs de mouvement
      other_sensors: Autres
      try: Tester le balayage
      make: Créer l’automatisation
      automation: '{name} sur mouvement'
      update: Modifier l’automatisation
      saved: L’automatisation est enregistrée. Passez devant un capteur pour la tester.
      present: '{name} a l’automatisation « {automation} ».'
      in_yaml: L’automatisation « {automation} » se trouve dans un de vos fichiers YAML. Modifiez-y ses capteurs.
      same_sensor: Choisissez deux capteurs différents, pour que l’escalier sache dans quel sens on marche.
      range: Saisissez un nombre de 1 à {most}.
      not_tuned: L’automatisation est enregistrée, mais pas le balayage ni la puissance minimale du ruban. Enregistrez de nouveau plus tard, ou définissez-les dans les réglages du ruban.
      not_loaded: 'Home Assistant n’a pas chargé l’automatisation. Son fichier configuration.yaml doit contenir la ligne `automation: !include automations.yaml`.'
      edit: Ouvrir l’automatisation
      own_sensors: Entrées de cette puce
      hold: Durée d’allumage (s)
      brightness: Luminosité (%)
      only_if: Seulement si
      always: Toujours
      at_night: La nuit
      while_on: Quand {name} est actif
      save: Enregistrer
      own: '{name} suit les capteurs de la puce.'
      own_saved: Enregistré. Passez devant un capteur pour tester.
      on_bridge: Les entrées de la puce se passent d’automatisation, et fonctionnent même quand Home Assistant est arrêté.
      on_this_machine: Les entrées de la puce se passent d’automatisation. Pour fonctionner quand Home Assistant est arrêté, la puce doit être sur une passerelle.
      add_in_options: Les capteurs câblés sur le Pi se passent d’automatisation. Ajoutez-les sur la page de l’intégration, dans Configurer > Entrées.
      add_in_file: Les capteurs câblés sur le Pi fonctionnent même quand Home Assistant est arrêté. Ajoutez-les sous `inputs`, dans le fichier de configuration de la passerelle.
      replaces_own: Il faut pour cela une automatisation, et la puce ne suivra plus ses propres capteurs. Redéfinissez un éventuel « Seulement si » dans l’automatisation.
      both: '{name} suit les capteurs de la puce, et aussi l’automatisation « {automation} ». Enregistrez pour n’en garder qu’un.'
      ask: L’automatisation « {automation} » allume aussi {name}, et les deux se gêneraient. Que faut-il en faire ?
      turn_off: La désactiver
      delete: La supprimer
  exceptions:
    card_foreign_device:
      message: Ce n’est pas un appareil de TI LED Drivers.
    card_no_access:
      message: Vous n’avez pas accès aux lumières de cet appareil.
    card_deleted:
      message: Cet appareil a été supprimé.
    card_disabled:
      message: Cet appareil est désactivé.
    card_reloading:
      message: Rechargement…
    card_not_running:
      message: Cet appareil n’est pas en marche. Réessayez dans un instant.
    card_no_trim:
      message: Ce canal n’a pas de correction par point.
    card_no_light:
      message: Cette lumière n’existe plus.
    card_no_strip:
      message: Ce ruban n’existe plus.
    card_not_simulated:
      message: Ce n’est pas une entrée d’une puce simulée en marche.
    card_no_picture:
      message: Le ruban n’affiche aucune image. Peignez d’abord un pixel.
    card_name_taken:
      message: Un effet intégré ou l’un des vôtres porte déjà le nom de l’image. Choisissez-en un autre.
    card_not_applied:
      message: La modification est enregistrée, mais l’appareil ne l’applique pas encore.
    card_refused:
      message: 'Rien n’a été enregistré : {detail}.'
