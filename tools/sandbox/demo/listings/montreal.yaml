# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/Toronto
town: { locality: Montréal, region: QC, country: CA }
venues:
  cuisine: { name: Cuisine collective Villeray, street: rue de Castelnau Est, point: 45.5379 -73.6176 }
  soussol: { name: Le Sous-Sol, street: avenue du Parc, point: 45.5215 -73.6001 }
  ruelle: { name: Ruelle des Tournesols, street: rue Beaubien Est, point: 45.5409 -73.5992 }
  mont: { name: Parc du Mont-Royal, street: chemin Olmsted, point: 45.5088 -73.5878 }
  canal: { name: La Filature, street: rue Saint-Patrick, point: 45.4796 -73.5745 }
events:
  bob:
    - {
        name: Basement jam for rusty musicians,
        when: thu 20:00 3h,
        at: soussol,
        tags: [music, jam],
        cover: waves,
        answers: { alice: interested },
        about: "If your instrument has been under the bed for years, this is for you. Drums and amps are here. **There is no phone signal downstairs**, so open this page before you come.",
      }
    - {
        name: How to run a small sound desk,
        when: sun+2 14:00 3h,
        at: soussol,
        tags: [music, workshop],
        about: "Gain, feedback and coiling a cable properly. A patient trio will play the same song for as long as we need.",
      }
    - {
        name: Bring one record,
        when: fri-1 20:00 3h,
        at: soussol,
        tags: [music, vinyl],
        about: "One side each, and a minute to say why it matters to you.",
      }
    - {
        name: Field recording walk,
        when: sun+3 07:00 2h,
        at: mont,
        tags: [sound, walk],
        status: postponed,
        about: "Postponed until the roadworks end, unless you want two hours of jackhammer.",
      }
    - {
        name: Build a contact microphone,
        when: wed+4 19:00 2h,
        at: soussol,
        tags: [sound, workshop],
        about: "Two wires and a piezo disc, and then everything you own is an instrument.",
      }
    - {
        name: "Three new bands, one drum kit",
        when: sat+5 20:30 3h,
        at: soussol,
        tags: [music],
        about: "First gigs for all of them. Be kind and stand near the front.",
      }
  samira:
    - {
        name: Mezzés pour vingt,
        when: sat 17:00 4h,
        at: cuisine,
        tags: [cuisine],
        cover: bunting,
        answers: { bob: going },
        about: "On cuisine ensemble, puis on mange tout.\n\n1. Moutabal fumé\n2. Fattouche\n3. Feuilles de vigne, roulées par vous\n\nContient du sésame et des noix.",
      }
    - {
        name: Popote du dimanche,
        when: sun 13:00 3h,
        weeks: 4,
        at: cuisine,
        tags: [cuisine, entraide],
        about: "Cinq repas pour votre semaine, et autant pour le frigo communautaire. Apportez vos contenants.",
      }
    - {
        name: Visages du marché,
        when: today-3 12d,
        at: canal,
        tags: [photo, exposition],
        dropIn: true,
        cover: skyline,
        about: "Trente portraits de maraîchères et de marchands, accrochés dans le hall. Entrée libre.",
      }
    - {
        name: Dabké pour tout le monde,
        when: fri+1 19:30 2h,
        at: canal,
        tags: [danse],
        about: "Six pas à retenir et une main à tenir. Percussions en direct.",
      }
    - {
        name: Course lente au lever du jour,
        when: today+1 06:45 1h,
        at: mont,
        tags: [course, plein air],
        about: "Cinq kilomètres à la vitesse de la conversation. Personne ne finit en solo.",
      }
    - {
        name: Le grand débat du bagel,
        when: sat+4 10:00 2h,
        at: ruelle,
        tags: [cuisine, quartier],
        about: "Dégustation à l’aveugle, bulletin secret, résultat contesté.",
      }
    - {
        name: Pain plat sur le saj,
        when: wed+2 18:00 2h,
        at: cuisine,
        tags: [cuisine, atelier],
        about: "Ma tante montre le geste, nous essayons de suivre. Zaatar maison en prime.",
      }
    - {
        name: Calligraphie arabe,
        when: thu+3 18:30 2h,
        at: canal,
        tags: [art, atelier],
        about: "Taillez votre calame et apprenez à tracer votre prénom.",
      }
    - {
        name: Corvée de conserves,
        when: sat-3 09:00 6h,
        at: cuisine,
        tags: [cuisine, entraide],
        about: "Cent kilos de légumes moches à mettre en pots avant le souper.",
      }
  ruelle:
    - {
        name: Back lane potluck,
        when: sat+1 17:30 4h,
        at: ruelle,
        tags: [food],
        cover: bunting,
        answers: { bob: interested },
        about: "## Bring\n- a dish for six\n- your own plate\n- a neighbour you have not met\n\nIn bad weather we move into the garage with the green door.",
      }
    - {
        name: Fix your own bike,
        when: wed 18:00 3h,
        at: canal,
        tags: [cycling],
        about: "Four stands, every tool and two mechanics who keep their hands in their pockets.",
      }
    - {
        name: Tenants’ rights clinic,
        when: tue+1 18:30 2h,
        at: cuisine,
        mode: hybrid,
        tags: [housing],
        about: "Twenty minutes on rent increases and repairs, then your questions. Bring your lease.",
      }
    - {
        name: Échange de vêtements,
        when: sun+1 11:00 4h,
        at: canal,
        tags: [troc],
        about: "Jusqu’à dix morceaux propres par personne. Ce qui reste ira au refuge du quartier.",
      }
    - {
        name: Échecs et chocolat chaud,
        when: today+2 18:00 3h,
        at: cuisine,
        tags: [jeux],
        about: "Parties amicales pour tous les niveaux, et une table réservée à qui n’a jamais joué.",
      }
    - {
        name: Mural painting day,
        when: sat+6 09:00 8h,
        at: ruelle,
        tags: [art],
        cover: hills,
        about: "The outline is on the wall and every shape has a number. Wear clothes you do not love.",
      }
    - {
        name: Cinéma sur le mur du garage,
        when: fri+2 20:30 2h,
        at: ruelle,
        tags: [cinéma],
        status: cancelled,
        about: "Le projecteur a rendu l’âme. Si vous en avez un à prêter, faites-nous signe.",
      }
    - {
        name: Tool library open shelf,
        when: mon+1 17:00 3h,
        at: ruelle,
        tags: [sharing],
        about: "Borrow a drill, return a ladder, tell us what we should buy next.",
      }
    - {
        name: Bébés et café,
        when: thu 10:00 90m,
        at: cuisine,
        tags: [famille],
        about: "Un tapis, du café chaud et d’autres adultes à qui parler.",
      }
    - {
        name: Trees of the mountain,
        when: sun+4 10:00 2h,
        at: mont,
        tags: [nature],
        about: "Learn twelve species by bark alone.",
      }
  smallweb:
    - {
        name: Small Web Days,
        when: today+24 09:00 32h,
        at: canal,
        mode: hybrid,
        tags: [tech, conference],
        rooms: [Main hall, Dye room],
        cover: skyline,
        answers: { alice: going, bob: interested },
        about: "Two days about software that works offline and data that stays yours. Every talk is captioned and streamed. Programme: https://example.org/smallweb",
      }
    - {
        name: Your data should outlive my app,
        when: today+24 09:30 45m,
        at: canal,
        tags: [tech],
        talk: { of: Small Web Days, type: talk, room: Main hall, speaker: priya },
        about: "What happened to four thousand recipes when the start-up that held them closed, and how we got them back.",
      }
    - {
        name: Maps for places with one bar of signal,
        when: today+24 10:30 45m,
        at: canal,
        tags: [tech, maps],
        answers: { alice: going },
        talk: { of: Small Web Days, type: talk, room: Main hall, speaker: wanjiru },
        about: "Lessons from three years of surveying bus routes on cheap phones.",
      }
    - {
        name: Host your own server before lunch,
        when: today+24 10:30 90m,
        at: canal,
        tags: [tech, workshop],
        talk: { of: Small Web Days, type: workshop, room: Dye room, speaker: kenji },
        about: "Bring a laptop. Leave with a server, a backup, and proof that the backup restores.",
      }
    - {
        name: Merge conflicts are a design problem,
        when: today+24 14:00 45m,
        at: canal,
        tags: [tech, design],
        talk: { of: Small Web Days, type: talk, room: Main hall, speaker: lotte },
        about: "Two people edited the same line on a train. What should the screen say?",
      }
    - {
        name: Alt text in five minutes,
        when: today+25 10:00 5m,
        at: canal,
        tags: [tech, accessibility],
        talk: { of: Small Web Days, type: lightning-talk, room: Dye room, speaker: ines },
        about: "Ten pictures, described badly and then well.",
      }
    - {
        name: "Who pays for the commons?",
        when: today+25 15:30 1h,
        at: canal,
        tags: [tech],
        talk: { of: Small Web Days, type: panel, room: Main hall, speaker: nkechi },
        about: "A librarian asks three maintainers to show their budgets.",
      }
