# Invented events at invented venues. The fields are described in ../listings.ts.
zone: Europe/Berlin
town: { locality: Berlin, country: DE }
venues:
  garten: { name: Garten am Rollfeld, street: Oderstraße, point: 52.4751 13.4182 }
  werkstatt: { name: Hinterhof Drei, street: Weserstraße, point: 52.4866 13.4361 }
  see: { name: Bootshaus Kranich, street: Müggelseedamm, point: 52.4459 13.6402 }
events:
  lotte:
    - {
        name: Sauerkraut und Kimchi selbst machen,
        when: sat 14:00 3h,
        at: werkstatt,
        tags: [food],
        about: "Kohl, Salz und Geduld. Bring zwei große Gläser mit, alles andere ist da.",
      }
    - {
        name: Saatguttausch,
        when: sun+2 11:00 4h,
        at: garten,
        tags: [garden],
        about: "Alte Tomatensorten, bunte Bohnen und gute Ratschläge. Auch wer nichts zum Tauschen hat, ist willkommen.",
      }
    - {
        name: A weekend without screens,
        when: fri+5 17:00 46h,
        at: see,
        tags: [retreat],
        about: "Two nights by the lake with a sauna, a long table and a locked box for the phones.",
      }
    - {
        name: Ambient music for lying down,
        when: thu+1 20:00 2h,
        at: werkstatt,
        tags: [music],
        about: "Four speakers, forty mats. Falling asleep is taken as a compliment.",
      }
    - {
        name: Sprachcafé für Neuberliner,
        when: mon 18:00 2h,
        at: werkstatt,
        tags: [languages],
        about: "Deutsch üben bei Tee und Kuchen. Briefe vom Amt lesen wir gern gemeinsam.",
      }
    - {
        name: Worm bins for small balconies,
        when: wed+2 19:00 1h,
        tags: [garden],
        about: "A live build from two buckets, and an honest answer about the smell.",
      }
    - {
        name: Fahrradtour entlang der Mauer,
        when: sun+3 10:00 5h,
        at: garten,
        tags: [cycling],
        about: "Vierzig flache Kilometer mit sechs Stopps und einer langen Mittagspause.",
      }
    - {
        name: Hochbeete bauen,
        when: sat-3 10:00 5h,
        at: garten,
        tags: [garden],
        about: "Aus alten Gerüstbohlen werden acht neue Beete.",
      }
    - {
        name: Wildkräuter am Wegesrand,
        when: sat+4 10:00 150m,
        at: garten,
        tags: [nature],
        about: "Was kann man essen, was lieber nicht? Danach gibt es Pesto.",
      }
    - {
        name: Küche für alle,
        when: thu 19:00 3h,
        at: werkstatt,
        tags: [food],
        about: "Drei Gänge aus geretteten Lebensmitteln. Zahl, was du kannst.",
      }
