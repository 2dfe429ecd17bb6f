# Invented events at invented venues. The fields are described in ../listings.ts.
zone: America/Mexico_City
town: { locality: Mexico City, region: CDMX, country: MX }
venues:
  taller: { name: Taller La Tinta, street: Calle Colima, point: 19.4194 -99.1611 }
  plaza: { name: Plaza de la Ciudadela, street: Avenida Balderas, point: 19.4295 -99.1502 }
  canal: { name: Embarcadero de las Garzas, street: Canal de Cuemanco, point: 19.2871 -99.1019 }
events:
  marisol:
    - {
        name: Danzón en la plaza,
        when: sat 11:00 3h,
        at: plaza,
        tags: [baile, música],
        cover: bunting,
        about: "Clase abierta a las once y orquesta al mediodía. No hace falta venir con pareja.",
      }
    - {
        name: Grabado en linóleo,
        when: wed+1 17:00 3h,
        at: taller,
        tags: [grabado, taller],
        about: "Talla tu placa e imprime diez postales. El material y las curitas van por nuestra cuenta.",
      }
    - {
        name: Rodada nocturna por el Centro,
        when: thu+2 20:30 2h,
        at: plaza,
        tags: [bici],
        cover: skyline,
        about: "Quince kilómetros a paso tranquilo. Trae luces y casco. Ruta: https://example.org/rodada",
      }
    - {
        name: Amanecer en las chinampas,
        when: sun+3 05:30 4h,
        at: canal,
        tags: [naturaleza],
        signUp: true,
        cover: waves,
        about: "Salimos en trajinera antes del sol y desayunamos lo que se cosechó ayer.",
      }
    - {
        name: Feria de fanzines,
        when: sat+5 12:00 7h,
        at: taller,
        tags: [fanzines, mercado],
        about: "Treinta mesas de autoedición y una risográfica trabajando sin parar.",
      }
    - {
        name: Del maíz a la tortilla,
        when: sun+1 10:00 3h,
        at: taller,
        tags: [cocina],
        about: "Nixtamal, metate y comal. La primera siempre sale chueca.",
      }
    - {
        name: Lotería de barrio,
        when: fri-1 18:00 2h,
        at: plaza,
        tags: [juegos, familia],
        about: "Con cartas dibujadas por las niñas y los niños de la colonia.",
      }
    - {
        name: Rótulos a mano,
        when: sat+2 11:00 4h,
        at: taller,
        tags: [arte, taller],
        about: "Un maestro rotulista enseña las letras de las torterías de toda la vida.",
      }
    - {
        name: Fandango de son jarocho,
        when: fri+4 19:00 5h,
        at: plaza,
        tags: [música, baile],
        about: "Trae tu jarana o tus zapatos. La tarima ya está puesta.",
      }
    - {
        name: Conoce al ajolote,
        when: sat+8 10:00 2h,
        at: canal,
        tags: [naturaleza, familia],
        about: "Visita a un refugio con las biólogas que lo cuidan.",
      }
