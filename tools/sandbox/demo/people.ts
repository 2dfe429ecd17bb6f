/** The app whose record shapes an account writes. */
export type App =
  | 'muster'
  | 'atmo'
  | 'smokeSignal'
  | 'smokeSignal2024'
  | 'openMeet'
  | 'openMeet2025'
  | 'dandelion'
  | 'guild'
  | 'tributary'

export interface Person {
  /** The handle without `.test`. */
  id: string
  displayName: string
  bio: string
  /** The listing whose events they mostly answer. */
  home: string
  app: App
}

const person = (id: string, displayName: string, home: string, app: App, bio: string): Person => ({
  id,
  displayName,
  home,
  app,
  bio,
})

/** All invented. */
export const PEOPLE: Person[] = [
  person('alice', 'Alice Tremblay', 'quebec', 'muster', 'Cartographer, slow runner, owner of too many pots.'),
  person('bob', 'Bob Okafor', 'montreal', 'muster', 'Sound technician. Will carry your amplifier.'),
  person('atelier', 'L’Atelier Saint-Roch', 'quebec', 'muster', 'Un atelier partagé où l’on répare et fabrique.'),
  person('camille', 'Camille Gagnon', 'quebec', 'atmo', 'Cheffe de chœur et lectrice de nuit.'),
  person('babillard', 'Le Babillard', 'quebec', 'tributary', 'Tout ce qui se passe dans les quartiers.'),
  person('samira', 'Samira Haddad', 'montreal', 'muster', 'Je cuisine pour vingt, même quand on est quatre.'),
  person('ruelle', 'Ruelle Collective', 'montreal', 'openMeet', 'Neighbours making use of the back lane.'),
  person('smallweb', 'Small Web Days', 'montreal', 'atmo', 'A conference about software you can keep.'),
  person('priya', 'Priya Raman', 'toronto', 'guild', 'I book the room and order the samosas.'),
  person('devon', 'Devon Marsh', 'vancouver', 'smokeSignal', 'Outdoors, whatever the forecast.'),
  person('jonah', 'Jonah Feld', 'new-york', 'openMeet2025', 'Walks the length of one avenue a month.'),
  person('marisol', 'Marisol Vega', 'mexico-city', 'atmo', 'Impresora, ciclista y bailadora de danzón.'),
  person('nkechi', 'Nkechi Adeyemi', 'london', 'muster', 'Librarian by day, quizmaster by night.'),
  person('lotte', 'Lotte Brandt', 'berlin', 'dandelion', 'Gärtnerin. Ferments things.'),
  person('ines', 'Inès Moreau', 'paris', 'smokeSignal', 'Je dessine dans le métro.'),
  person('haruka', '佐藤はるか', 'tokyo', 'muster', '古本と銭湯と散歩が好きです。'),
  person('kenji', '森健二', 'tokyo', 'atmo', '週末は電子工作とレコード。'),
  person('tama', 'Tama Rewi', 'auckland', 'smokeSignal2024', 'Paddler and planter of trees.'),
  person('wanjiru', 'Wanjiru Kamau', 'nairobi', 'muster', 'Maps, birds and early starts.'),
  person('longtable', 'The Long Table', 'online', 'muster', 'Good company, in any time zone.'),
]

/** The accounts that the sign-in page offers. They answer only what the listings say, leaving the rest to the visitor. */
export const FEATURED = PEOPLE.filter(({ id }) => ['alice', 'bob', 'atelier'].includes(id))

export const handleOf = ({ id }: Person): string => `${id}.test`

export function personById(id: string): Person {
  const found = PEOPLE.find((candidate) => candidate.id === id)
  if (!found) throw new Error(`The demo listings name "${id}", who is not among the demo people`)
  return found
}
