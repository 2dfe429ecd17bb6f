# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Africa/Nairobi
town: { locality: Nairobi, country: KE }
venues:
  forest: { name: Karura Forest, street: Limuru Road, point: -1.2446 36.8161 }
  hub: { name: Jacaranda Commons, street: Ngong Road, point: -1.2998 36.7891 }
  roof: { name: The Water Tank Rooftop, street: Moi Avenue, point: -1.2838 36.8247 }
events:
  wanjiru:
    - {
        name: Dawn bird count in Karura,
        when: sat 06:15 3h,
        at: forest,
        tags: [birds, nature],
        cover: hills,
        about: "Last month we reached seventy-one species before breakfast. Beginners keep the tally.",
      }
    - {
        name: Map a matatu route,
        when: sat+2 09:00 6h,
        at: hub,
        tags: [maps, transit],
        about: "Ride one route from end to end, logging every stop. Fares and lunch are covered.",
      }
    - {
        name: Usiku wa mashairi,
        when: fri+1 18:30 3h,
        at: roof,
        tags: [poetry],
        cover: skyline,
        about: "Poems in Kiswahili, Sheng and English, six floors above the traffic. Karibuni.",
      }
    - {
        name: Solar lamp repair clinic,
        when: wed+1 14:00 3h,
        at: hub,
        tags: [repair],
        about: "It is nearly always the battery or the switch, and we have boxes of both.",
      }
    - {
        name: Data journalism bootcamp,
        when: mon+5 3d,
        at: hub,
        tags: [data, workshop],
        signUp: true,
        about: "From a county budget in PDF to a published story in three days.",
      }
    - {
        name: Benga guitar for beginners,
        when: sun+3 15:00 2h,
        at: roof,
        tags: [music, workshop],
        about: "Two interlocking lines, learned by ear. We have four guitars to lend.",
      }
    - {
        name: Ten kilometres under the trees,
        when: sun-1 07:00 90m,
        at: forest,
        tags: [running],
        about: "Three pace groups, one of them walking.",
      }
    - {
        name: Architecture walk through the city centre,
        when: sun+1 09:00 150m,
        at: roof,
        tags: [walk, history],
        about: "Sunday is the one morning you can stand in the road and look up.",
      }
    - {
        name: Board games and chai,
        when: thu 17:30 3h,
        at: hub,
        tags: [games],
        about: "Bao, Scrabble and whatever you bring.",
      }
