# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Europe/London
town: { locality: London, region: England, country: GB }
venues:
  pub: { name: The Heron and Ladder, street: Rye Lane, point: 51.4699 -0.0686 }
  library: { name: Marsh Lane Reading Rooms, street: Mare Street, point: 51.5452 -0.0553 }
  river: { name: Thames foreshore, street: Bankside, point: 51.5084 -0.0972 }
  heath: { name: Hampstead Heath, street: Parliament Hill, point: 51.5596 -0.1598 }
events:
  nkechi:
    - {
        name: The Heron’s unreasonably hard quiz,
        when: tue 19:30 150m,
        weeks: 3,
        at: pub,
        tags: [quiz],
        about: "Teams of up to six. Come alone and we will find you one. The record is 31 out of 60.",
      }
    - {
        name: Low tide history walk,
        when: sat+1 08:15 2h,
        at: river,
        tags: [history, walk],
        cover: waves,
        about: "Clay pipes, roof tiles and five centuries of dropped things. We look and leave them there. Wear boots.",
      }
    - {
        name: Edit-a-thon for women in engineering,
        when: sat+2 11:00 5h,
        at: library,
        mode: hybrid,
        tags: [history, writing],
        about: "Forty missing biographies and a trolley of sources. First-time editors get a short lesson at eleven.",
      }
    - {
        name: Jollof cook-off,
        when: sun+4 14:00 4h,
        at: pub,
        tags: [food],
        cover: bunting,
        about: "Nigeria, Ghana and Senegal each field two pots. The judges have asked not to be named.",
      }
    - {
        name: Kite day on the Heath,
        when: sun+6 1d,
        at: heath,
        tags: [family, outdoors],
        dropIn: true,
        cover: hills,
        about: "We will be on the hill from breakfast until the wind drops, with spare string.",
      }
    - {
        name: Trace the history of your house,
        when: thu+1 18:00 90m,
        at: library,
        tags: [history],
        about: "Bring an address. We will bring the census, the rate books and the bomb maps.",
      }
    - {
        name: Small press weekend,
        when: fri+9 3d,
        at: library,
        tags: [books, market],
        status: planned,
        about: "Twenty publishers, readings on the hour, and a bindery in the children’s corner.",
      }
    - {
        name: Ghost stories in the stacks,
        when: fri-3 20:00 2h,
        at: library,
        tags: [books],
        about: "After closing, by torchlight.",
      }
    - {
        name: Shape-note singing for the curious,
        when: mon+3 19:00 2h,
        at: library,
        tags: [music],
        about: "Four parts, facing inwards, very loud. No experience needed.",
      }
    - {
        name: Follow a buried river,
        when: sun+2 10:30 4h,
        at: heath,
        tags: [walk, history],
        about: "From its spring on the Heath to the Thames, listening at drain covers on the way.",
      }
    - {
        name: Read aloud to a dog,
        when: sat 10:30 1h,
        at: library,
        tags: [family, books],
        about: "For children who find reading hard. Biscuit is a greyhound and has never corrected anyone.",
      }
