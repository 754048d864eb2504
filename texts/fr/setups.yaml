# French. Model-made, and not checked by a native speaker.
# Checksum of the English: a4598967

errors:
  goes_dormant: '{detail} Rien n’est supprimé, et tout revient avec les mêmes ID d’entité si vous annulez ce changement. Validez de nouveau pour continuer.'
  loses_effects: Cette lumière ne pourrait alors plus afficher {effects}, et les scènes qui s’en servent le perdraient. Validez de nouveau pour continuer.
  name_taken: Un effet intégré, ou l’un des vôtres, porte déjà ce nom. Choisissez-en un autre.
  id_taken: 'Ce nom est inutilisable : {detail}.'
  no_such_light: La puce n’a plus cette lumière.
  overtaken: Le fichier de la passerelle a modifié ceci entre-temps. Rouvrez le formulaire.

aborts:
  remote_away: Rien n’a été enregistré. {detail}
  remote_outdated: La passerelle {bridge} est trop ancienne pour accepter les modifications de cette version. Mettez-la d’abord à jour.
  restore_first: La passerelle a perdu cet élément. Restaurez-le d’abord dans Paramètres > Système > Corrections.
  target_taken: 'Cette puce a été adoptée entre-temps : rien n’a été déplacé.'
  moved: La configuration a été déplacée, et ses lumières sont éteintes.

home_assistant:
  config:
    step:
      leave_bridge:
        title: Passer à un autre {chip}
        description: |-
          Les lumières, rubans, effets et noms passent sur une autre puce, avec leurs identifiants d’entité et leur historique. Utilisez aussi ceci après avoir renommé la puce ou sa passerelle.

          Pour ne changer que le câblage, modifiez plutôt le fichier de la passerelle, puis exécutez-y `sudo systemctl reload ti-led`.
        data:
          bus: Nouvelle puce
        data_description:
          bus: Un bus de cette machine, le simulateur, ou la puce non adoptée d’une passerelle.
      move: &move
        title: Déplacer la configuration ?
        description: |-
          **{name}** passe sur {target}. Les identifiants d’entité, les noms, les pièces et l’historique sont conservés, et les lumières démarrent éteintes.

          {consequences}
        submit: Déplacer
  exceptions:
    remote_away:
      message: Rien n’a été enregistré. {detail}
    remote_outdated:
      message: La passerelle {bridge} est trop ancienne pour accepter les modifications de cette version. Mettez-la d’abord à jour.
    tuning_of:
      message: Les réglages de {light}
    deletion_of:
      message: La suppression de {part}
    and_more:
      message: Et {count} de plus.
    channels_go:
      message: 'Ces canaux n’auront plus de lumière : {channels}.'
    dormant_no_channel:
      message: '{part} ne peut pas fonctionner sans le canal {channel}.'
    dormant_no_light:
      message: '{part} ne s’appliquent pas, car la puce n’a pas cette lumière.'
    dormant_channel_taken:
      message: '{part} ne peut pas fonctionner, car le canal {channel} appartient à {other}.'
    dormant_name_taken:
      message: '{part} ne peut pas fonctionner, car un autre effet porte ce nom.'
    dormant_overtaken:
      message: '{part} : une modification plus récente du fichier de la passerelle l’emporte sur ce que vous avez réglé ici.'
    dormant_deletion:
      message: '{part} : supprimé ici, mais rétabli par le fichier de la passerelle.'
    dormant_otherwise:
      message: '{part} est inutilisable : {detail}.'
    move_here:
      message: une puce de cette machine
    move_all:
      message: Tout peut être déplacé.
    move_left:
      message: 'Ceci ne peut pas être déplacé, et sera abandonné :'
    move_dormant:
      message: 'Ceci est déplacé, mais n’y a pas encore sa place :'
    move_lost:
      message: 'Cette puce perd ce qu’elle a actuellement :'
    move_entities:
      message: Ses propres entités MQTT
    move_owner:
      message: Ses entités dans le Home Assistant qui l’a adoptée
    devices_lost:
      message: |-
        Le MQTT simple n’a pas d’appareil pour une lumière groupée ou un ruban : ces automatisations et scripts ont donc perdu l’appareil qu’ils utilisent. Modifiez-les et choisissez plutôt l’entité de la lumière.

        {users}
  issues:
    dormant:
      title: '{name} fonctionne sans une partie de sa configuration'
      fix_flow:
        step:
          init:
            title: '{name} fonctionne sans une partie de sa configuration'
            description: |-
              {parts}

              Ces éléments restent enregistrés, et fonctionnent de nouveau dès qu’ils ont leur place. S’il manque une entrée à la puce d’une passerelle, ajoutez-la à son fichier sous l’ID indiqué plus haut. D’ici là, les lumières citées peuvent rester éteintes et indisponibles.
            menu_options:
              keep: Les conserver
              delete: Les supprimer définitivement
        abort:
          kept: Ils sont conservés. Cet avis disparaît dès qu’ils retrouvent leur place.
          deleted: Ceux qui ne trouvaient toujours pas leur place sont supprimés.
          cleared: Tout fonctionne de nouveau.
    lost_changes:
      title: La passerelle a perdu la configuration de {name}
      fix_flow:
        step:
          init:
            title: La passerelle a perdu la configuration de {name}
            description: |-
              La passerelle {bridge} est revenue sans ce que vous aviez créé dans Home Assistant, comme après un changement de carte SD. Home Assistant en a gardé une copie :

              {parts}

              Restaurez-la, ou abandonnez-la si vous vouliez repartir de zéro.
            menu_options:
              restore: Restaurer
              discard: Abandonner définitivement
        abort:
          restored: La configuration est restaurée.
          discarded: La copie est abandonnée.
          cleared: La passerelle a retrouvé sa configuration.
    not_described:
      title: La passerelle ne propose plus {name}
      fix_flow:
        step:
          target:
            title: La passerelle ne propose plus {name}
            description: |-
              La passerelle {bridge} ne décrit plus cette puce. Si vous l’avez renommée ou remplacée, choisissez la nouvelle pour y déplacer la configuration.

              Si elle a disparu pour de bon, supprimez plutôt l’appareil.
            data:
              target: Nouvelle puce
            data_description:
              target: Les puces non adoptées du même type, sur les passerelles.
          move: *move
        abort:
          no_target: |-
            La passerelle {bridge} ne décrit plus cette puce, et aucune passerelle n’en propose une autre de ce type. Sa configuration est conservée ici.

            Remettez la puce dans le fichier de la passerelle, ou choisissez **Reconfigurer** dans son menu pour déplacer la configuration sur cette machine. Si elle a disparu pour de bon, supprimez l’appareil.
          cleared: La passerelle propose de nouveau la puce.
