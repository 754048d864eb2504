# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 2ce910cf

settings:
  name:
    label: Nom
    description: Le nom à lui donner.
  lights:
    label: Lumière groupée
    description: Les groupes et le réglage fin des lumières individuelles, par ID.
  strips:
    label: Ruban
    description: Les rubans, par ID.
  effects:
    label: Effet
    description: Les effets personnalisés, par ID.
  type:
    label: Type
    description: Les couleurs disponibles.
    options:
      mono: Une couleur
      cwww: Blanc froid et blanc chaud
      rgb: RGB
      rgbw: RGB et blanc
      rgbww: RGB, blanc froid et blanc chaud
  channels:
    label: Canaux
    description: Des numéros ou des plages, comme `[0, 1, 2]`, `13-0` ou `0-7, 16-23`, dans l’ordre des couleurs du type.
  transition:
    label: Durée de transition
    description: Pour une commande qui n’indique pas de transition. 0 signifie immédiat.
  limit:
    label: Puissance maximale
    description: La part de la pleine puissance de ses canaux que donne une lumière à pleine luminosité.
  use:
    label: Usage
    description: Les pièces et les assistants vocaux ne touchent pas à un voyant. Un canal inutilisé reste éteint et n’a pas d’entité.
    options:
      light: Lumière
      indicator: Voyant
      unused: Inutilisé
  on_start:
    label: Au démarrage
    description: Ce que fait une lumière au démarrage de Home Assistant ou de la passerelle.
    options:
      restore: État précédent
      'off': Éteindre
      'on': Allumer
  on_stop:
    label: À l’arrêt
    description: Ce que font les LED tant que Home Assistant ou la passerelle est à l’arrêt.
    options:
      hold: Ne rien changer
      'off': Éteindre
  gamma:
    label: Gamma
    description: La relation entre luminosité et puissance. 2.2 paraît régulier à l’œil, et 1 est linéaire.
  minimum:
    label: Puissance minimale
    description: La part de la pleine puissance à la luminosité minimale. Augmentez-la si les LED y restent éteintes ou scintillent. Une lumière éteinte reste éteinte.
  constant_brightness:
    label: Luminosité constante
    description: Ensemble, le blanc froid et le blanc chaud ne dépassent jamais la pleine puissance d’un canal.
  report_fades:
    label: Suivre les longues transitions
    description: Pendant une transition de plus d’une minute, affiche la luminosité actuelle de la lumière, pour que les pas de luminosité, les basculements et les scènes partent de là.
  on_brightness:
    label: Luminosité à l’allumage
    description: Pour une commande qui allume la lumière sans indiquer de luminosité.
  keep_effect:
    label: Conserver l’effet
    description: Un effet, une image ou le flux en direct est conservé après extinction et rallumage. Ce n’est jamais le cas des clignotements ni des effets qui s’arrêtent d’eux-mêmes.
  pixel_size:
    label: LED par pixel
    description: Ce nombre de LED voisines agissent comme une seule, pour une marche large ou une lettre.
  sweep:
    label: Balayage
    description: Le délai d’un pixel au suivant quand le ruban s’allume ou s’éteint. 0,15 convient à un escalier, et 0 commute tout à la fois.
  order:
    label: Ordre des couleurs
    description: Les initiales anglaises des couleurs, dans l’ordre de câblage de chaque pixel, par exemple grb. Laissez vide pour rouge, vert, bleu, puis blanc, ou froid avant chaud.
  cold_kelvin:
    label: Blanc froid
    description: La température de couleur de la LED blanc froid.
  warm_kelvin:
    label: Blanc chaud
    description: La température de couleur de la LED blanc chaud.
  white_kelvin:
    label: LED blanche
    description: La température de couleur de la LED blanche d’une lumière RGBW. Les autres blancs sont obtenus en y ajoutant un peu de couleur.
  interlock:
    label: Jamais couleur et blanc ensemble
    description: Pour une alimentation qui ne supporte pas les deux. Une transition de l’un à l’autre passe par le noir.
  white_balance:
    label: Balance des blancs
    description: Un pourcentage par couleur, le rouge en premier, par exemple 100, 80, 90. Baissez celles qui sont trop fortes.
    parts:
      balance_red:
        label: 'Balance des blancs : rouge'
        description: À baisser si la LED rouge est trop forte.
      balance_green:
        label: 'Balance des blancs : vert'
        description: À baisser si la LED verte est trop forte.
      balance_blue:
        label: 'Balance des blancs : bleu'
        description: À baisser si la LED bleue est trop forte.
      balance_white:
        label: 'Balance des blancs : blanc'
        description: À baisser si la LED blanche est trop forte.
      balance_cold:
        label: 'Balance des blancs : blanc froid'
        description: À baisser si la LED blanc froid est trop forte.
      balance_warm:
        label: 'Balance des blancs : blanc chaud'
        description: À baisser si la LED blanc chaud est trop forte.
  ddp:
    label: Recevoir le DDP
    description: 'Pour LedFx, xLights, Hyperion ou WLED. DDP n’a pas de mot de passe : tant que l’effet « Flux en direct » est actif, tout émetteur autorisé peut allumer le ruban.'
  ddp.port:
    label: Port UDP
    description: WLED, xLights et FPP n’envoient que vers 4048. Les rubans d’une même puce peuvent partager un port si chacun a son propre premier octet.
  ddp.listen:
    label: Adresse d’écoute
    description: L’une des adresses de cette machine. 0.0.0.0 les désigne toutes.
  ddp.allow:
    label: Émetteurs autorisés
    description: Des adresses ou des réseaux séparés par des virgules, par exemple 192.168.1.20. Laissez vide pour autoriser toutes les adresses privées, comme celles d’un réseau domestique. 0.0.0.0/0 autorise tout le monde.
  ddp.timeout:
    label: Délai d’inactivité
    description: Après ce délai sans paquet, le flux est considéré comme terminé.
  ddp.idle:
    label: Sans paquets
    description: Ce qu’affiche « Flux en direct » avant le premier paquet et après la fin du flux.
    options:
      light: Couleur propre du ruban
      dark: Éteint
      hold: Dernière trame
  ddp.offset:
    label: Premier octet
    description: L’endroit où commencent les pixels de ce ruban dans la trame de l’émetteur, à partir de 0.

effects:
  'off':
    name: Aucun
  blink:
    name: Clignotement
  blink_fast:
    name: Clignotement rapide
  blink_slow:
    name: Clignotement lent
  breathe:
    name: Respiration
  heartbeat:
    name: Battement de cœur
  candle:
    name: Bougie
  colorloop:
    name: Boucle de couleurs
  sunrise:
    name: Lever du soleil
  sunset:
    name: Coucher du soleil
  chase:
    name: Chenillard
  scanner:
    name: Scanner
  wave:
    name: Vague
  twinkle:
    name: Scintillement
  rainbow:
    name: Arc-en-ciel
  pixels:
    name: Pixels
  stream:
    name: Flux en direct

light_attributes:
  output_brightness: Luminosité en sortie
  output_color: Couleur en sortie
  period: Période de l’effet
  target_brightness: Luminosité cible
  off_at: Fin du minuteur

entities:
  light:
    channel:
      name: Canal {channel}
    main:
      name: Rétroéclairage principal
    sub:
      name: Rétroéclairage secondaire
    rgb:
      name: RGB
    red:
      name: Rouge
    green:
      name: Vert
    blue:
      name: Bleu
  sensor:
    ambient:
      name: Lumière ambiante
    ambient_voltage:
      name: Tension du capteur de lumière
    ambient_lux:
      name: Éclairement ambiant
    current:
      name: Courant estimé
  binary_sensor:
    pin:
      name: Broche {channel}
    ambient_overflow:
      name: Saturation du capteur de lumière
    led_fault:
      name: Défaut de LED
      attributes:
        channels: Canaux coupés
        may_be_overheating: Peut-être plutôt une surchauffe
    overheated:
      name: Surchauffe
      attributes:
        chips: Puces en surchauffe
    limiting:
      name: Courant limité
  switch:
    pin:
      name: Broche {channel}
    main_auto:
      name: Rétroéclairage principal auto
    sub_auto:
      name: Rétroéclairage secondaire auto
    strip_reverse:
      name: Inversé
  number:
    dot_correction:
      name: Correction par point {channel}
    master:
      name: Intensité générale
    strip_level:
      name: Niveau
    strip_speed:
      name: Vitesse
  image:
    picture:
      name: LED simulées
  button:
    identify:
      name: Identifier

cautions:
  budget_too_small:
    title: '{name} ne peut pas allumer toutes ses LED'
    description: '{most} mA ne suffisent pas pour toutes les LED allumées, même à leur niveau le plus bas : certaines restent donc éteintes. Augmentez la limite de courant dans les paramètres de la puce, ou baissez son courant avec une résistance IREF de plus forte valeur.'
