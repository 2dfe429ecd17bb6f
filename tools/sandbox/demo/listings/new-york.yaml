# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/New_York
town: { locality: New York, region: NY, country: US }
venues:
  park: { name: Prospect Park, street: Grand Army Plaza, point: 40.6727 -73.9698 }
  top: { name: Broadway Bridge, street: Broadway, point: 40.8736 -73.9110 }
  books: { name: Second Shelf Books, street: Avenue A, point: 40.7265 -73.9833 }
  queens: { name: Roosevelt Social Hall, street: Roosevelt Avenue, point: 40.7468 -73.8912 }
events:
  jonah:
    - {
        name: All of Broadway on foot,
        when: sat+2 08:00 9h,
        at: top,
        tags: [walk],
        about: "Thirteen miles from the top of Manhattan to the Battery. <strong>Join or leave at any subway stop.</strong>",
      }
    - {
        name: Dumpling crawl under the 7 train,
        when: sun+1 12:00,
        at: queens,
        tags: [food],
        about: "Five counters, five countries. Bring cash and pace yourself.",
      }
    - {
        name: Zine swap and stapling party,
        when: thu 19:00 2h,
        at: books,
        tags: [zines],
        about: "Bring ten copies, go home with ten different ones. The photocopier is free until it jams.",
      }
    - {
        name: Birding for late risers,
        when: sat 11:00 2h,
        at: park,
        tags: [birds],
        about: "Fewer birds, more sleep. We have six pairs of binoculars to lend.",
      }
    - {
        name: Crossword constructors’ table,
        when: tue+2 18:30,
        at: books,
        mode: hybrid,
        tags: [puzzles],
        about: "Bring a half-filled grid and let the table rescue your southeast corner.",
      }
    - {
        name: How to read a zoning map,
        when: wed+3 19:00 1h,
        tags: [cities],
        about: "Find out what could be built on your block, and whom to talk to about it.",
      }
    - {
        name: Stoop concert with a string quartet,
        when: sun+5 16:00 1h,
        at: park,
        tags: [music],
        about: "Haydn, then something the cellist wrote on Tuesday.",
      }
    - {
        name: Subway sketching hour,
        when: sun-1 14:00 1h,
        at: queens,
        tags: [art],
        about: "To the end of the line and back, one drawing per stop.",
      }
    - {
        name: Translators read their worst sentence,
        when: mon+1 19:00 90m,
        at: books,
        tags: [books],
        about: "Six translators, six lines that took a week each, and what they settled for.",
      }
    - {
        name: Learn mahjong from the experts,
        when: sun+3 14:00 3h,
        at: queens,
        tags: [games],
        about: "The Tuesday regulars have agreed to teach, and to go easy for one hand.",
      }
    - {
        name: Five bridges before breakfast,
        when: sat+7 05:30 4h,
        at: top,
        tags: [walk],
        about: "Back and forth over the Harlem River while the city wakes up.",
      }
