# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Pacific/Auckland
town: { locality: Auckland, region: Auckland, country: NZ }
venues:
  bay: { name: Ōkahu Bay, street: Tāmaki Drive, point: -36.8506 174.8151 }
  creek: { name: Oakley Creek, street: Great North Road, point: -36.8802 174.7031 }
  hall: { name: Kōwhai Hall, street: Sandringham Road, point: -36.8869 174.7371 }
events:
  tama:
    - {
        name: Try waka ama,
        when: sat 08:00 2h,
        at: bay,
        tags: [paddling],
        migrated: true,
        about: "Six to a canoe, with an experienced steerer. You need to be able to swim fifty metres.",
      }
    - {
        name: Creek weeding and a sausage sizzle,
        when: sun+1 09:30 3h,
        at: creek,
        tags: [volunteering],
        about: "Last year's seedlings need rescuing from the bindweed. Gumboots recommended.",
      }
    - {
        name: Te reo Māori over kai,
        when: wed+1 18:00 2h,
        at: hall,
        mode: hybrid,
        tags: [languages],
        about: "Learn to introduce yourself and ask for seconds. Bring a plate.",
      }
    - {
        name: Ukulele strum-along,
        when: thu+2 19:00,
        at: hall,
        tags: [music],
        about: "Three chords will get you through the whole songbook.",
      }
    - {
        name: Glow-worm walk,
        when: fri+4 21:00 90m,
        at: creek,
        tags: [nature],
        migrated: true,
        about: "Twenty minutes from the bus stop, and darker than you would believe.",
      }
    - {
        name: Build a backyard rat trap,
        when: sat-4 10:00 2h,
        at: hall,
        tags: [nature],
        about: "One on every fifth section and the birds come back.",
      }
    - {
        name: Flax weaving for beginners,
        when: sun+3 10:00 3h,
        at: hall,
        tags: [craft],
        about: "Harvest with care, then weave a small basket to give away.",
      }
    - {
        name: Fruit tree pruning bee,
        when: sat+6 09:00 3h,
        at: creek,
        tags: [garden],
        about: "Learn on the community orchard before you try it on your own plum.",
      }
