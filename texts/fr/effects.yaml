# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 70d23317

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
      error:
        invalid_step: 'L’étape {step} n’est pas valide : {detail}.'
        invalid_steps: Les étapes n’ont aucune durée. Donnez à l’une d’elles une durée de transition ou de maintien d’au moins {least} s.
        too_many_steps: Une suite peut avoir de 1 à {most} étapes. Supprimez-en.
        no_pixels: Ajoutez au moins un pixel allumé.
        no_steps: Ajoutez au moins une étape.
        pixel_numbers: « {typed} » n’est ni un numéro de pixel ni une plage telle que 0-3.
        no_light_for_effect: Aucune lumière de cet appareil ne peut afficher ceci. Les couleurs nécessitent une lumière en couleur, et une image un ruban ayant autant de pixels. Validez de nouveau pour conserver l’effet quand même.
      abort:
        reconfigure_successful: L’effet a été modifié.
  selector:
    effect_kind:
      options:
        effect: Un effet intégré, avec une autre vitesse ou d’autres couleurs
        pixels: Une image sur un ruban
        steps: Une suite d’étapes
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
