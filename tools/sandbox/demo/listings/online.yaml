# Invented events at invented venues. The fields are described in ../listings.ts.
zone: UTC
events:
  longtable:
    - {
        name: Quiet co-working room,
        when: now 8h,
        tags: [coworking],
        dropIn: true,
        about: "Say what you are working on, mute, and get on with it. We stretch on the hour.",
      }
    - {
        name: Show us your kitchen,
        when: sun 17:00 1h,
        tags: [food],
        cover: bunting,
        answers: { bob: going },
        about: "Five cooks on five continents make breakfast, lunch or dinner, depending.",
      }
    - {
        name: Read a long book slowly,
        when: mon 19:00 1h,
        weeks: 4,
        tags: [books],
        about: "*Middlemarch*, at fifty pages a week. No spoilers, even after a century and a half.",
      }
    - {
        name: Organising your first event,
        when: thu+1 16:00 75m,
        tags: [community, workshop],
        answers: { alice: interested },
        about: "Finding a room, asking for help, and what to do when four people come. Live captions provided.",
      }
    - {
        name: A week of tiny games,
        when: today-2 7d,
        tags: [games, jam],
        cover: waves,
        about: "Make something playable in under a minute. The theme is **borrowed**.",
      }
    - {
        name: Transcribe a ship’s logbook,
        when: sat+2 14:00 2h,
        tags: [history, science],
        about: "Old weather notes help climate science, if someone can read the handwriting.",
      }
    - {
        name: Ask a beekeeper,
        when: wed+3 18:00 1h,
        tags: [nature],
        about: "Live from the hives, as long as the bees allow.",
      }
    - {
        name: Sunrise around the world,
        when: today+45 1d,
        tags: [photo],
        cover: hills,
        about: "Twenty-four hosts hand the camera westward, each pointing it at their own horizon.",
      }
    - {
        name: Write the letter you keep putting off,
        when: sun+2 20:00 1h,
        tags: [writing],
        status: rescheduled,
        about: "We put it off by a week ourselves. Paper and a stamp are all you need.",
      }
    - {
        name: Lightning talks about anything,
        when: thu-2 18:00 90m,
        tags: [talks],
        answers: { bob: going },
        about: "Five minutes each on lighthouses, knots, yeast and the history of the semicolon.",
      }
    - {
        name: Draw the person in the next square,
        when: fri 18:00 45m,
        tags: [art],
        about: "Two-minute portraits of strangers, without looking at the paper.",
      }
    - {
        name: Houseplant surgery,
        when: tue+2 17:30 1h,
        tags: [garden],
        about: "Hold the patient up to the camera. It is probably overwatered.",
      }
