# French. Model-made, and not checked by a native speaker.
# Checksum of the English: aa5bf488

home_assistant:
  triggers:
    led_fault:
      name: Défaut de LED détecté
      description: Se déclenche quand une puce détecte une LED coupée, puis à chaque nouvelle. `trigger.channels` les énumère, si la puce sait les identifier.
      fields:
        for:
          name: Pendant au moins
          description: Le temps pendant lequel le défaut doit persister.
    overheated:
      name: Puce en surchauffe
      description: Se déclenche quand une puce est en surchauffe, puis à chaque nouvelle dans sa chaîne. `trigger.chips` les énumère, si la chaîne sait les identifier.
      fields:
        for:
          name: Pendant au moins
          description: Le temps pendant lequel la puce doit rester en surchauffe.
