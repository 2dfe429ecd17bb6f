# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Europe/Paris
town: { locality: Paris, region: Île-de-France, country: FR }
venues:
  buttes: { name: Parc des Buttes-Chaumont, street: rue Botzaris, point: 48.8799 2.3831 }
  peniche: { name: Péniche L’Écluse Bleue, street: quai de la Loire, point: 48.8861 2.3752 }
  cave: { name: La Cave à Crayons, street: rue de Charonne, point: 48.8537 2.3802 }
events:
  ines:
    - {
        name: Croquis sur les toits de Belleville,
        when: sun 14:00 3h,
        at: buttes,
        tags: [dessin],
        cover: skyline,
        about: "Un carnet, un stylo, pas de gomme. On étale tous les dessins par terre à la fin.",
      }
    - {
        name: Bal folk sur la péniche,
        when: fri+1 20:30 4h,
        at: peniche,
        tags: [danse],
        cover: waves,
        about: "Mazurkas, bourrées et cercles circassiens. Initiation pendant la première demi-heure.",
      }
    - {
        name: Modèle vivant en poses courtes,
        when: tue+1 19:00 2h,
        at: cave,
        tags: [dessin],
        placeBy: uri,
        about: "De trente secondes à dix minutes. Papier kraft et fusain fournis.",
      }
    - {
        name: Vingt-quatre heures de la BD,
        when: sat+6 12:00 24h,
        at: cave,
        tags: [dessin],
        about: "Vingt-quatre pages en vingt-quatre heures, sur un thème révélé à midi.",
      }
    - {
        name: Café philo sur l’ennui,
        when: wed+2 19:30 2h,
        at: peniche,
        tags: [philosophie],
        placeBy: strongRef,
        about: "A-t-on encore le droit de s’ennuyer ? Aucune lecture préalable.",
      }
    - {
        name: Pique-nique des fromages oubliés,
        when: sun+4 12:30 3h,
        at: buttes,
        tags: [cuisine],
        status: postponed,
        about: "Reporté : notre fromagère est retenue dans le Jura. Nouvelle date bientôt.",
      }
    - {
        name: Chasse aux enseignes peintes,
        when: sat-2 15:00 2h,
        at: cave,
        tags: [balade],
        about: "Une promenade le nez en l’air, sur les traces des peintres en lettres.",
      }
    - {
        name: Carnets de voyage à feuilleter,
        when: thu+3 19:00 2h,
        at: peniche,
        tags: [dessin],
        about: "Dix personnes posent leurs carnets sur la table et racontent la page ratée.",
      }
    - {
        name: Cyanotypes au soleil,
        when: sat+8 14:00 3h,
        at: buttes,
        tags: [photo],
        about: "Des feuilles, du papier, un peu de lumière, et tout devient bleu.",
      }
