# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 3742f8b5

effect_settings:
  name:
    label: Nom
    description: Il apparaît dans la liste des effets de chaque lumière capable de l’afficher.
  effect:
    label: Effet intégré
    description: L’effet qui sert de base.
  period:
    label: Période
    description: La durée d’un cycle, par exemple 12 ou 20min.
  low:
    label: Luminosité minimale
    description: La luminosité de son moment le plus sombre, en proportion de celle de la lumière.
  duty:
    label: Rapport cyclique
    description: La part de la période d’un clignotement pendant laquelle la lumière est allumée.
  colors:
    label: Couleurs
    description: Les couleurs qu’il prend tour à tour. Sans couleur, il garde ses couleurs habituelles.
  pixels:
    label: Pixels allumés
    description: Une image, pour les rubans. Les pixels omis sont éteints.
  steps:
    label: Étapes
    description: Chaque étape rejoint sa luminosité et sa couleur par une transition, puis les maintient.
  repeat:
    label: Répétitions
    description: Après ce nombre de cycles, la lumière retrouve son état précédent. Laissez vide pour répéter sans fin.

step_settings:
  brightness:
    label: Luminosité
    description: Une proportion de la luminosité propre de la lumière.
  color:
    label: Couleur
    description: Pour les lumières en couleur. Sans valeur, la couleur reste inchangée.
  color_temp:
    label: Température de couleur
    description: À la place d’une couleur.
  pixels:
    label: Pixels allumés
    description: Une image, pour les rubans.
  transition:
    label: Durée de transition
    description: La durée de la transition vers cette étape.
  hold:
    label: Maintien
    description: Le temps pendant lequel l’étape est maintenue après sa transition.

home_assistant:
  config_subentries:
    effect:
      entry_type: Effet
      initiate_flow:
        user: Ajouter un effet
        reconfigure: Modifier cet effet
      step:
        user:
          title: Effet
          description: 'Un effet personnalisé figure sous son nom dans la liste des effets des lumières : les scènes et les assistants vocaux peuvent donc l’utiliser.'
          data:
            name: Nom
            type: Type
          data_description:
            name: Le nom à lui donner, par exemple « Respiration lente ».
            type: Chaque lumière propose les effets qu’elle peut afficher.
        effect:
          title: Base de {name}
        parameters:
          title: Paramètres de {name}
          description: Ce que vous laissez vide reste comme dans l’effet intégré.
        pixels:
          title: Image de {name}
          description: Ajoutez une ligne par luminosité ou couleur, avec les pixels concernés. Les autres pixels sont éteints. Vous pouvez aussi peindre une image sur la carte et l’y enregistrer.
        steps:
          title: Étapes de {name}
          description: Chaque étape rejoint sa luminosité et sa couleur par une transition, puis les maintient. Faites glisser les étapes pour changer leur ordre.
        day:
          title: Journée de {name}
          description: La lumière passe de chaque étape à la suivante dans l’ordre de leurs heures, y compris à minuit. Pour que cela se répète chaque jour, choisissez-le comme **Effet à l’allumage** d’une lumière.
          data_description:
            steps: Chacune a une heure et une luminosité, et peut avoir une couleur ou une température de couleur.
      error:
        invalid_step: 'L’étape {step} n’est pas valide : {detail}.'
        step_has_two_colors: L’étape {step} ne peut avoir qu’une couleur, une température de couleur ou des pixels allumés. Pour retirer une couleur, cochez « Sans couleur ».
        day_needs_time: L’étape {step} nécessite une heure, ou bien le lever ou le coucher du soleil.
        day_time_or_sun: L’étape {step} peut avoir soit une heure, soit le lever ou le coucher du soleil avec un décalage. Videz l’autre.
        invalid_steps: Les étapes n’ont aucune durée. Donnez à l’une d’elles une durée de transition ou de maintien d’au moins {least} s.
        too_many_steps: Une suite peut avoir de 1 à {most} étapes. Supprimez-en.
        too_many_repeats: Avec un maintien ou une couleur aléatoire, une suite peut faire {most} étapes avant de se terminer. Indiquez moins de répétitions, ou aucune.
        no_pixels: Ajoutez au moins un pixel allumé.
        no_steps: Ajoutez au moins une étape.
        pixel_numbers: « {typed} » n’est ni un numéro de pixel ni une plage telle que 0-3.
        no_light_for_effect: Aucune lumière de cet appareil ne peut afficher ceci. Les couleurs nécessitent une lumière en couleur, et une image un ruban ayant autant de pixels. Validez de nouveau pour conserver l’effet quand même.
      abort:
        reconfigure_successful: L’effet a été enregistré.
  selector:
    effect_kind:
      options:
        effect: Un effet intégré, avec une autre vitesse ou d’autres couleurs
        pixels: Une image sur un ruban
        steps: Une suite d’étapes
        day: Une journée qui suit l’heure ou le soleil
    sun:
      options:
        sunrise: Lever du soleil
        sunset: Coucher du soleil
    steps:
      fields:
        no_color: &no_color
          name: Sans couleur
          description: Le sélecteur de couleur ne peut pas être vidé. Cochez plutôt cette case.
        random_color:
          name: Couleur aléatoire
          description: À la place de la couleur ci-dessus.
        hold_max:
          name: Maintien jusqu’à
          description: Facultatif. Chaque lumière tient alors une durée aléatoire entre le maintien et cette valeur.
    step_color:
      options:
        none: Retirer la couleur
        random: Une nouvelle teinte à chaque fois
    day_steps:
      fields:
        no_color: *no_color
        time:
          name: Heure
          description: Laissez vide pour suivre le soleil.
        sun:
          name: Ou selon le soleil
          description: Un jour où le soleil ne se lève ou ne se couche pas, l’étape est sautée.
        offset:
          name: Décalage par rapport au soleil
          description: Par exemple -60 pour une heure avant, ou 30 pour une demi-heure après.
    colors:
      fields:
        color:
          name: Couleur
    pixel_rows:
      fields:
        pixels:
          name: Pixels, par exemple 0-3, 7
          description: Leurs numéros, à partir de 0.
        brightness:
          name: Luminosité
          description: Laissez vide pour la pleine luminosité.
        color:
          name: Couleur
          description: N’y touchez pas pour un ruban sans couleurs.
        no_color: *no_color
