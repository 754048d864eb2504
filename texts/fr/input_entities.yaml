# French. Model-made, and not checked by a native speaker.
# Checksum of the English: 8ba49041

entities:
  switch:
    motion:
      name: Mouvement
    motion_of:
      name: '{light} mouvement'

home_assistant:
  entity:
    event:
      button:
        state_attributes: &attributes
          event_type:
            state:
              press_start: Début d'appui
              press_end: Fin d'appui
              long_press_start: Début d'appui long
              long_press_end: Fin d'appui long
              single_press: Appui simple
              multi_press: Appuis multiples
          press_count:
            name: Nombre d'appuis
      pin:
        name: Broche {channel}
        state_attributes: *attributes

cautions:
  input_unreadable:
    title: '{name} ne peut pas lire une entrée'
    description: |-
      L'entrée {input} ne peut pas être lue. {reason}

      Les lumières fonctionnent sans elle, et cet avis disparaîtra de lui-même.
  no_location:
    title: '{name} ne sait pas quand le soleil se lève'
    description: |-
      Home Assistant n'a pas d'emplacement. Une journée saute donc ses étapes liées au soleil, et le mouvement réservé à la nuit agit aussi le jour. Indiquez l'emplacement de votre maison dans Paramètres > Système > Général.

      Cet avis disparaîtra alors de lui-même.
  clock_not_set:
    title: '{name} ne connaît pas l''heure'
    description: |-
      La machine à laquelle la puce est reliée n'a pas de pile d'horloge et n'a joint aucun serveur de temps depuis son démarrage. D'ici là, une journée peut être décalée, et le mouvement réservé à la nuit agit aussi le jour. Connectez-la à Internet ou installez une pile d'horloge.

      Cet avis disparaîtra de lui-même une fois l'horloge réglée.
