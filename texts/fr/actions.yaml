# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 0295f3d8

actions:
  blink:
    name: Faire clignoter
    description: Fait clignoter des lumières. Si vous n’indiquez pas de luminosité ou de couleur, chacune garde la sienne.
    fields:
      period:
        description: La durée d’un clignotement, phases allumée et éteinte comprises.
  dim:
    name: Faire varier
    description: Augmente ou baisse progressivement la luminosité, jusqu’à l’ordre d’arrêt. Pour un bouton variateur, envoyez « Augmenter » ou « Baisser » à l’appui, et « Arrêter » au relâchement.
  turn_on_for:
    name: Allumer un moment
    description: Allume des lumières puis, après un délai, les éteint ou rétablit leur état précédent, même si Home Assistant redémarre entre-temps.
    fields:
      transition:
        description: La durée de la transition à l’allumage et à l’extinction.
  show:
    name: Afficher des pixels
    description: Donne à chaque pixel d’un ruban sa propre luminosité ou couleur.
  adjust:
    name: Ajuster
    description: Modifie la luminosité, la couleur, l’effet ou la période des lumières sans les allumer ni les éteindre. Un minuteur en cours continue.

action_sections:
  more:
    name: Autres façons de l’indiquer

action_fields:
  period:
    name: Période
    description: La durée d’un cycle de l’effet.
  duty:
    name: Rapport cyclique
    description: La part de la période pendant laquelle la lumière est allumée.
  count:
    name: Nombre
    description: Après ce nombre de clignotements, la lumière retrouve son état précédent. Sans nombre, elle clignote jusqu’à son extinction ou un changement d’effet.
  direction:
    name: Sens
    description: « Augmenter » allume aussi la lumière. « Baisser » s’arrête à la luminosité minimale et ne l’éteint jamais.
  seconds:
    name: Durée pour toute la plage
    description: Le temps nécessaire pour passer de la luminosité minimale à la maximale.
  duration:
    name: Durée
    description: Un nouvel appel la fait repartir du début. 0 annule le minuteur, sans allumer ni éteindre la lumière.
  after:
    name: Ensuite
    description: Une fois le temps écoulé, la lumière s’éteint, sauf si vous choisissez de rétablir l’état précédent. Dans ce cas, une lumière déjà plus vive que demandé garde sa luminosité, sauf si vous indiquez un effet.
  sweep_from:
    name: Départ du balayage
    description: L’endroit où un ruban commence à s’allumer.
  pixels:
    name: Pixels
    description: 'Une liste avec une valeur par pixel, par exemple `[255, 0, red]`. Une valeur est une luminosité de 0 à 255, une couleur, ou `null` pour laisser le pixel tel quel. Les pixels au-delà de la fin de la liste s’éteignent. Pour ne modifier que certains pixels, écrivez un numéro ou une plage et sa valeur, par exemple `3: 255` ou `0-4: red`. Le premier pixel porte le numéro 0.'
  effect:
    name: Effet
    description: L’un des effets de la lumière.
  transition:
    name: Transition
    description: La durée de la transition.
  brightness_pct:
    name: Luminosité
    description: Sans valeur, la luminosité reste inchangée.
  brightness:
    name: Valeur de luminosité
    description: De 1 à 255.
  brightness_step_pct:
    name: Pas de luminosité
    description: Augmente ou baisse la luminosité de ce pourcentage.
  brightness_step:
    name: Valeur de pas de luminosité
    description: Augmente ou baisse la luminosité de cette valeur, sur 255.
  rgb_color:
    name: Couleur
    description: Une lumière qui n’a que des blancs prend le blanc le plus proche.
  color_temp_kelvin:
    name: Température de couleur
    description: La lumière prend le blanc le plus proche qu’elle peut produire.
  color_name:
    name: Nom de la couleur
    description: Un nom anglais, par exemple orange.
  hs_color:
    name: Teinte et saturation
    description: Une liste contenant la teinte, de 0 à 360, et la saturation, de 0 à 100.
  xy_color:
    name: Couleur XY
    description: Une liste contenant x et y, chacun de 0 à 1.
  rgbw_color:
    name: Couleur RGBW
    description: Une liste contenant le rouge, le vert, le bleu et le blanc, chacun de 0 à 255.
  rgbww_color:
    name: Couleur RGBWW
    description: Une liste contenant le rouge, le vert, le bleu, le blanc froid et le blanc chaud, chacun de 0 à 255.

home_assistant:
  selector:
    direction:
      options:
        up: Augmenter
        down: Baisser
        stop: Arrêter
    after:
      options:
        'off': Éteindre
        restore: Rétablir l’état précédent
    sweep_from:
      options:
        start: Premier pixel
        middle: Milieu
        end: Dernier pixel
  exceptions:
    invalid_command:
      message: 'La commande a été refusée : {detail}.'
    light_refused:
      message: '{light} a refusé la commande : {detail}.'
    not_a_strip:
      message: '{light} n’a pas de pixels, car ce n’est pas un ruban.'
    nothing_to_adjust:
      message: Précisez ce qu’il faut ajuster. Indiquez une luminosité, une couleur, un effet ou une période.
    no_color:
      message: '{light} n’a qu’une couleur, il n’y a donc rien à ajuster.'
    no_such_effect:
      message: '{light} n’a pas d’effet nommé {effect}.'
    light_unavailable:
      message: '{light} est indisponible. Consultez son appareil et la page « Corrections ».'
    not_our_light:
      message: '{light} n’est ni une lumière de TI LED Drivers ni un groupe qui en contient une. Si elle appartient à une passerelle, adoptez sa puce dans « Appareils et services ».'
