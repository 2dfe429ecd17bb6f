# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/Vancouver
town: { locality: Vancouver, region: BC, country: CA }
venues:
  beach: { name: Jericho Beach, street: Point Grey Road, point: 49.2724 -123.1935 }
  forest: { name: Pacific Spirit Park, street: West 16th Avenue, point: 49.2581 -123.2219 }
  shed: { name: The Net Shed, street: Powell Street, point: 49.2838 -123.0801 }
events:
  devon:
    - {
        name: Cold dip and thermos club,
        when: sun 08:00 1h,
        weeks: 3,
        at: beach,
        tags: [swimming],
        cover: waves,
        about: "Three minutes in the water and fifty-seven talking about it. Nobody swims alone.",
      }
    - {
        name: "Moss, lichen and slime mould walk",
        when: sat+1 10:00 2h,
        at: forest,
        tags: [nature],
        cover: hills,
        about: "We will cover about four hundred metres. Hand lenses provided.",
      }
    - {
        name: Shoreline clean-up,
        when: sat+2 09:30 150m,
        at: beach,
        tags: [volunteering],
        placeBy: strongRef,
        about: "Gloves and buckets are by the pier. The strangest find wins a pie.",
      }
    - {
        name: Patch your rain gear,
        when: thu+1 18:30 2h,
        at: shed,
        tags: [repair],
        placeBy: uri,
        about: "Seam tape, zip sliders and a sewing machine that can manage a tent.",
      }
    - {
        name: Map and compass basics,
        when: sun+4 09:00 4h,
        at: forest,
        tags: [hiking],
        about: "Phones go in a sealed bag. You will find all eight flags anyway.",
      }
    - {
        name: Slides from a long paddle,
        when: fri+3 19:00,
        at: shed,
        mode: hybrid,
        tags: [kayaking],
        placeBy: strongRef,
        about: "Forty days up the coast by kayak, told in eighty photographs and one apology.",
      }
    - { name: Owl prowl, when: fri-2 20:00 90m, at: forest, tags: [birds], about: "Red torches only, and quiet shoes." }
    - {
        name: Tide pools at low water,
        when: sat+5 11:00 2h,
        at: beach,
        tags: [nature],
        about: "Sea stars, crabs and one very patient biologist. Put every rock back as you found it.",
      }
    - {
        name: Ten knots worth knowing,
        when: wed+2 19:00 90m,
        at: shed,
        tags: [skills],
        about: "Everyone gets two metres of rope and keeps it.",
      }
    - {
        name: Salmon stream survey,
        when: sun+6 09:00 3h,
        at: forest,
        tags: [volunteering],
        about: "Count fish, measure the water and fall in at most once.",
      }
