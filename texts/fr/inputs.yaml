# French. Model-made, and not checked by a native speaker.
# Checksum of the English: fa3918e2

settings:
  inputs:
    label: Entrées
  location:
    label: Emplacement
  time_zone:
    label: Fuseau horaire
  on_effect:
    label: Effet à l’allumage
    description: La lumière s’allume avec cet effet, par exemple une journée, sauf si la commande indique une luminosité, une couleur, un effet ou une minuterie.
  button:
    label: Boutons
    description: Un appui allume ou éteint la lumière. Un appui long la fait varier, tour à tour vers le haut et vers le bas.
  motion.inputs:
    label: Détecteurs de mouvement
    description: Chacun allume la lumière pour un temps. Elle retrouve ensuite son état précédent.
  motion.start:
    label: Détecteur au premier pixel
    description: Il allume le ruban pour un temps. Avec un balayage supérieur à 0, la lumière part de cette extrémité.
  motion.end:
    label: Détecteur au dernier pixel
    description: Il allume le ruban pour un temps. Avec un balayage supérieur à 0, la lumière part de cette extrémité.
  motion.hold:
    label: Durée d’allumage
    description: À compter de la fin du dernier mouvement, par exemple 30 ou 2min.
  motion.brightness:
    label: Luminosité sur mouvement
    description: Une lumière déjà plus forte n’est pas atténuée.
  motion.only_if:
    label: Seulement si
    description: Le mouvement ne compte que du coucher au lever du soleil, ou que si une entrée est activée, par exemple un capteur de lumière. Laissez vide pour qu’il compte toujours.

input_settings:
  name:
    label: Nom
    description: Le nom à lui donner, par exemple « Bas de l’escalier ».
  type:
    label: Type
    description: Un bouton devient une entité d’événement, et les autres des capteurs binaires.
    options:
      motion: Détecteur de mouvement
      button: Bouton
      binary: Contact ou autre capteur
  gpio:
    label: GPIO
    description: Son numéro GPIO, par exemple 24, et non sa position sur le connecteur. Un GPIO supporte 3,3 V au plus, et un capteur qui délivre 5 V ou plus le détruit.
  channel:
    label: Canal
    description: À la place d’un GPIO. Le canal n’est plus une lumière et nécessite une résistance de pull-up.
  inverted:
    label: Inversée
    description: Un capteur est activé quand son fil est à l’état haut, et un bouton enfoncé quand son fil est à l’état bas. Activez ceci pour l’inverse.
  pull:
    label: Résistance de tirage
    description: Seulement pour un GPIO. Sans valeur, le fil est tiré vers l’état inactif, pour qu’un fil débranché ne déclenche rien.
    options:
      up: Pull-up
      down: Pull-down
      none: Aucune
  debounce:
    label: Anti-rebond
    description: Un changement compte dès qu’il a duré ce temps, par exemple 30ms. Augmentez-le si un long fil capte des parasites.

errors:
  taken_by_input: '{pin} sert déjà à l’entrée « {other} ». Faites un autre choix.'
  taken_by_setting: '{pin} sert déjà pour « {other} ». Faites un autre choix.'
  no_such_input: '{label} : la puce n’a plus cette entrée. Retirez-la ou choisissez-en une autre.'
  wrong_input_type: '{label} : cette entrée est d’un autre type. Retirez-la ou choisissez-en une autre.'
  no_such_effect: '{label} : cette lumière ne peut pas afficher cet effet. Videz le champ ou choisissez-en un autre.'
  sensor_used_twice: '{label} : cette entrée est déjà un détecteur de cette lumière. Choisissez-en une autre.'
  needs_sensor: La durée, la luminosité et la condition nécessitent un détecteur. Choisissez-en un, ou rétablissez leurs valeurs.
  motion_id_taken: 'Le mouvement est inutilisable ici : {detail}.'

home_assistant:
  config:
    error:
      input_in_use: L’entrée « {input} » est sur {what}, que {other} utilise déjà. Déplacez-la d’abord dans Configurer > Entrées.
  options:
    step:
      init:
        menu_options:
          inputs: Entrées
      inputs:
        title: Entrées
        description: |-
          {inputs}

          Elles sont enregistrées. Pour que l’une d’elles commande une lumière, ouvrez **Mouvement et boutons** dans le formulaire de la lumière ou du ruban.
        menu_options:
          add_input: Ajouter une entrée
          pick_input: Modifier une entrée
          remove_input: Supprimer une entrée
          done: Terminé
      input:
        title: Entrée
        description: Un détecteur de mouvement, un bouton ou un contact relié au Pi ou à la puce.
        sections:
          advanced:
            name: Avancé
      pick_input:
        title: Modifier une entrée
        data:
          input: Entrée
        data_description:
          input: Les lumières qui l’utilisent continuent de le faire, même sous un nouveau nom.
      remove_input:
        title: Supprimer une entrée
        data:
          input: Entrée
        data_description:
          input: Son entité est supprimée aussi.
        submit: Supprimer
    error:
      debounce_in_seconds: 'Cet anti-rebond est de {number} secondes : tout appui ou changement plus bref serait ignoré. Pour des millisecondes, écrivez {number}ms. Validez de nouveau pour le conserver.'
      gpio_or_channel: Indiquez soit un GPIO, soit un canal.
      pull_needs_gpio: « Résistance de tirage » ne vaut que pour un GPIO. Videz ce champ et reliez une résistance au canal.
      in_use: '{what} est déjà utilisé par {other}. Choisissez-en un autre.'
      pin_in_use: 'Une broche est probablement utilisée deux fois : {pins}. Choisissez-en une autre, sauf si vos overlays dans config.txt déplacent ce signal. Validez de nouveau pour la conserver.'
    abort:
      inputs_in_file: |-
        Les entrées font partie du câblage : celles de cette puce se règlent donc dans le fichier de configuration de sa passerelle. Ajoutez-les sous `inputs:` dans la section de la puce, puis exécutez `sudo systemctl reload ti-led` sur son Pi.

        Elles apparaissent ensuite ici, sous **Mouvement et boutons** dans le formulaire de chaque lumière et de chaque ruban.
  exceptions:
    at_night:
      message: La nuit
    input_named:
      message: L’entrée « {name} »
    option_missing:
      message: '{name} (introuvable)'
    option_unfit:
      message: '{name} (ne convient pas)'
    option_deleted:
      message: Un effet supprimé
    reference_no_input:
      message: '{light} doit se passer de l’entrée « {name} » ({label}).'
    reference_wrong_type:
      message: '{light} ne peut pas utiliser l’entrée « {name} », qui est d’un autre type ({label}).'
    reference_no_effect:
      message: '{light} ne peut pas s’allumer avec l’effet « {name} ».'
    reference_deleted_effect:
      message: '{light} ne peut pas s’allumer avec son effet, qui a été supprimé.'
