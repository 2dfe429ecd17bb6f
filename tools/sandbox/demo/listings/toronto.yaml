# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/Toronto
town: { locality: Toronto, region: ON, country: CA }
venues:
  loft: { name: The Button Loft, street: Spadina Avenue, point: 43.6478 -79.3959 }
events:
  priya:
    - {
        name: Toronto TypeScript evening,
        when: wed+1 18:30 150m,
        at: loft,
        tags: [tech],
        cover: skyline,
        about: "Two talks at the Button Loft, on Spadina: types for state machines, and a migration that went wrong. Samosas at six.",
      }
    - {
        name: Papers over pizza,
        when: thu+2 18:00 2h,
        at: loft,
        tags: [tech],
        about: "This month we read about logical clocks, at the Button Loft in Toronto. Getting halfway counts.",
      }
    - {
        name: Your first open source patch,
        when: sat+3 10:00 6h,
        at: loft,
        tags: [tech],
        about: "Maintainers bring small, real bugs to the Button Loft in Toronto and sit beside you until the patch is sent.",
      }
    - {
        name: Screen readers for developers,
        when: tue+4 12:00 1h,
        tags: [accessibility],
        about: "Turn your monitor off and try to buy a train ticket. Then we fix the form together.",
      }
    - {
        name: Outage story night,
        when: thu+6 19:00 2h,
        at: loft,
        tags: [tech],
        cover: waves,
        about: "Six Toronto engineers, six terrible days, no recording.",
      }
    - {
        name: Portfolio review for career changers,
        when: mon-2 18:00 2h,
        at: loft,
        tags: [careers],
        about: "Fifteen honest minutes with someone in Toronto who hires.",
      }
    - {
        name: Database internals reading circle,
        when: mon+5 18:30 2h,
        at: loft,
        tags: [tech],
        about: "Chapter four, on B-trees, at the Button Loft in Toronto. Whiteboards provided.",
      }
    - {
        name: Civic data hack night,
        when: tue 18:30 3h,
        at: loft,
        tags: [tech],
        about: "Toronto publishes every bus delay. Come to the Button Loft and help us find out why.",
      }
