# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/Toronto
town: { locality: Québec, region: QC, country: CA }
venues:
  atelier: { name: L’Atelier Saint-Roch, street: rue Saint-Vallier Est, point: 46.8129 -71.2228 }
  cafe: { name: Café du Harfang, street: 3e Avenue, point: 46.8262 -71.2301 }
  chapelle: { name: Chapelle des Voiliers, street: rue Saint-Jean, point: 46.8101 -71.2186 }
  plaines: { name: Plaines d’Abraham, street: avenue George-VI, point: 46.8017 -71.2195 }
  quai: { name: Hangar du Vieux-Port, street: quai Saint-André, point: 46.8178 -71.2067 }
  biblio: { name: Bibliothèque des Faubourgs, street: rue Saint-Vallier Ouest, point: 46.8123 -71.2419 }
events:
  atelier:
    - {
        name: Café réparation,
        when: sat 10:00 4h,
        at: atelier,
        tags: [réparation, gratuit],
        cover: skyline,
        answers: { alice: going, bob: interested },
        about: "Un grille-pain muet, une lampe qui clignote, un manteau sans fermeture éclair? **On répare avec vous**, pas à votre place.\n\n## À apporter\n\n- l’objet, propre\n- son câble ou son chargeur\n- les pièces, si vous les avez\n\nEntrée de plain-pied. Le café est offert.",
      }
    - {
        name: Portes ouvertes de l’Atelier,
        when: now 5h,
        at: atelier,
        tags: [fabrication, gratuit],
        cover: bunting,
        about: "Faites le tour des établis, voyez tourner la découpeuse laser et repartez avec un porte-clés de votre cru.",
      }
    - {
        name: Initiation à la sérigraphie,
        when: wed 18:30 3h,
        at: atelier,
        tags: [impression, atelier],
        answers: { alice: interested },
        about: "De l’écran au séchoir en une soirée. Apportez un chandail pâle; nous fournissons l’encre et les tabliers.",
      }
    - {
        name: Tourner un bol en érable,
        when: thu+1 18:00 3h,
        at: atelier,
        tags: [bois, atelier],
        capacity: 5,
        confirmed: [bob, camille, samira],
        answers: { bob: going, camille: going, samira: going, priya: going, ines: going, jonah: going, lotte: going },
        about: "Cinq tours, cinq places. Nous confirmons chaque inscription; les autres passent sur la liste d’attente.",
      }
    - {
        name: Nuit des établis,
        when: fri+2 19:00 4h,
        at: atelier,
        tags: [fabrication, fête],
        cover: bunting,
        ticketed: true,
        about: "Toutes les machines tournent jusqu’à tard. Votre billet donne une réponse signée et un badge.\n\nPour essayer cette démo, réclamez le code `NUIT-DES-ETABLIS`.",
      }
    - {
        name: Sculpter une cuillère,
        when: sun+1 13:00 4h,
        at: atelier,
        tags: [bois, atelier],
        cover: hills,
        about: "Une bûche de bouleau, deux couteaux et un après-midi. Huit places, dès 16 ans.",
      }
    - {
        name: Soudure pour débutants,
        when: thu+1 19:00 2h,
        at: atelier,
        tags: [électronique, atelier],
        status: rescheduled,
        about: "Montez une veilleuse à DEL et apprenez à reconnaître une bonne soudure. **Déplacé du mardi au jeudi.**",
      }
    - {
        name: Assemblée générale des membres,
        when: mon+2 19:00 90m,
        at: atelier,
        mode: hybrid,
        tags: [communauté],
        about: "Budget, élection de trois personnes au conseil et grande question de l’année : achète-t-on un four à céramique?",
      }
    - {
        name: Marché des artisans de Saint-Roch,
        when: sat+2 2d,
        at: quai,
        tags: [marché, artisanat],
        cover: bunting,
        dropIn: true,
        about: "Quarante tables de céramique, de textile et de papier, toute la fin de semaine. Venez quand vous voulez.",
      }
    - {
        name: Reliure japonaise,
        when: tue+1 18:30 150m,
        at: atelier,
        tags: [papier, atelier],
        status: cancelled,
        answers: { alice: going },
        about: "Notre relieuse s’est cassé le poignet. Elle va bien, et nous proposerons une autre date dès que possible.",
      }
    - {
        name: Souper des bénévoles,
        when: fri+3 18:00 4h,
        at: atelier,
        tags: [communauté],
        unlisted: true,
        answers: { alice: going },
        about: "Pour celles et ceux qui tiennent l’Atelier debout. On pousse les établis et on sort la grande nappe.",
      }
    - {
        name: Affûtage de couteaux et de ciseaux,
        when: sat-2 10:00 3h,
        at: atelier,
        tags: [réparation],
        answers: { alice: going },
        about: "Trois lames par personne, bien emballées pour le trajet.",
      }
    - {
        name: Construire un canot de cèdre,
        when: mon+8 5d,
        at: quai,
        tags: [bois, stage],
        cover: waves,
        signUp: true,
        about: "Cinq jours, six personnes, un canot de seize pieds. Il sera tiré au sort à la mise à l’eau.",
      }
    - {
        name: Reprisage visible,
        when: tue 18:30 2h,
        at: atelier,
        tags: [textile, réparation],
        about: "Un trou dans votre chandail préféré? Faites-en le plus beau coin du vêtement.",
      }
    - {
        name: "Petits ingénieurs, grosses boîtes",
        when: sun+2 09:30 2h,
        at: atelier,
        tags: [famille, fabrication],
        about: "Deux cents boîtes de carton et du ruban à volonté. De 5 à 10 ans, avec un adulte qui obéit.",
      }
    - {
        name: Premiers pas en impression 3D,
        when: thu+4 18:30 150m,
        at: atelier,
        tags: [fabrication, atelier],
        about: "Mesurez le bouton cassé de votre cuisinière, dessinez-le, imprimez-le.",
      }
    - {
        name: Rempailler une chaise,
        when: sat+7 09:00 7h,
        at: atelier,
        tags: [bois, réparation],
        about: "Arrivez avec une chaise percée et repartez assis.",
      }
  alice:
    - {
        name: Map your street for OpenStreetMap,
        when: sun 10:30 150m,
        at: cafe,
        tags: [maps, walk],
        cover: skyline,
        answers: { bob: going },
        about: "We pair up, take six blocks of Limoilou each and note every bench, ramp and drinking fountain. Bring a charged phone. En français et en anglais.",
      }
    - {
        name: Soup night at Alice’s,
        when: fri+1 18:30 3h,
        at: cafe,
        tags: [food],
        unlisted: true,
        answers: { bob: going },
        about: "I have borrowed the café’s kitchen. Two pots, one of them vegan. Bring bread or a story.",
      }
    - {
        name: Night ride around Île d’Orléans,
        at: quai,
        tags: [cycling],
        status: planned,
        about: "Sixty-seven kilometres under a full moon. Say you are interested and we will find a date together.",
      }
    - {
        name: Every staircase in the old town,
        when: sat+3 09:00 3h,
        at: quai,
        tags: [walk, maps],
        about: "Up one, down the next, until we run out. About two thousand steps, with a bakery halfway.",
      }
  camille:
    - {
        name: Chorale du mardi,
        when: tue-1 19:00 2h,
        weeks: 8,
        at: chapelle,
        tags: [chant, musique],
        about: "Pas d’audition, pas de solfège. On apprend tout à l’oreille. Enregistrements : https://example.org/chorale",
      }
    - {
        name: Club de lecture silencieuse,
        when: thu 19:00 2h,
        at: cafe,
        tags: [livres],
        cover: hills,
        about: "Une heure de lecture, chacun son livre. Ensuite on en parle, ou pas.",
      }
    - {
        name: Veillée de contes et de menteries,
        when: fri+2 20:00 150m,
        at: chapelle,
        tags: [conte],
        answers: { alice: interested },
        about: "Cinq voix, un violon et un prix pour le mensonge le plus crédible.",
      }
    - {
        name: Micro ouvert de poésie,
        when: mon+1 19:30 2h,
        at: cafe,
        tags: [poésie],
        about: "Trois minutes par personne. La liste ouvre à 19 h et se remplit vite.",
      }
    - {
        name: Concert aux chandelles,
        when: sat+5 20:00 75m,
        at: chapelle,
        tags: [musique],
        cover: skyline,
        about: "La chorale chante tout ce qu’elle a appris cette session. Contribution volontaire.",
      }
    - {
        name: Atelier d’écriture sur les souvenirs d’enfance,
        when: sun+3 13:30 150m,
        at: biblio,
        tags: [écriture],
        about: "Trois consignes, un crayon, et personne n’est obligé de lire à voix haute.",
      }
    - {
        name: Chants de marins au bord du fleuve,
        when: fri+6 19:30 2h,
        at: quai,
        tags: [chant, musique],
        about: "Quelqu’un lance le couplet, tout le monde répond. Plus fort que juste.",
      }
  babillard:
    - {
        name: Observation des étoiles sur les Plaines,
        when: fri 21:00 2h,
        at: plaines,
        tags: [astronomie, famille],
        cover: hills,
        about: "Le club d’astronomie installe six télescopes. Habillez-vous plus chaudement que vous ne le pensez.",
      }
    - {
        name: Heure du conte en pyjama,
        when: today+1 18:30 45m,
        at: biblio,
        tags: [famille, livres],
        about: "Pour les 3 à 6 ans et leur toutou.",
      }
    - {
        name: Soirée de danse traditionnelle,
        when: sat+1 20:00 3h,
        at: quai,
        tags: [danse, musique],
        about: "Sets carrés câllés et musique en direct. Chaque danse est expliquée avant de commencer.",
      }
    - {
        name: Conseil de quartier de Saint-Sauveur,
        when: wed+1 19:00 2h,
        at: biblio,
        tags: [quartier],
        about: "À l’ordre du jour : le verdissement de la rue et la sécurité autour de l’école.",
      }
    - {
        name: Courts métrages d’ici,
        when: thu+3 19:30 2h,
        at: quai,
        tags: [cinéma],
        signUp: true,
        about: "Neuf films tournés dans la région, en présence des équipes.",
      }
    - {
        name: Jumelage linguistique,
        when: today+2 17:30 90m,
        at: biblio,
        tags: [langues, gratuit],
        about: "Vous venez d’arriver? Pratiquez votre français avec des gens du quartier, et enseignez-leur votre langue.",
      }
    - {
        name: Grande vente de livres usagés,
        when: sat-1 09:00 7h,
        at: biblio,
        tags: [livres, marché],
        about: "Tout à deux dollars, puis au poids pendant la dernière heure.",
      }
    - {
        name: Les oiseaux du cap,
        when: sun+2 08:00 2h,
        at: plaines,
        tags: [nature, oiseaux],
        about: "Une marche facile avec deux ornithologues. Jumelles prêtées sur place.",
      }
    - {
        name: Ligue d’improvisation de Limoilou,
        when: mon 20:00 2h,
        at: cafe,
        tags: [théâtre],
        about: "Les Rouges affrontent les Verts. Le public vote, l’arbitre encaisse.",
      }
    - {
        name: Aide numérique pour les aînés,
        when: wed+2 13:30 2h,
        at: biblio,
        tags: [entraide, gratuit],
        about: "Apportez votre tablette et vos questions. Des élèves du secondaire y répondent.",
      }
