// The headers of a programme, in English, French, German and Spanish, and as pretalx's own export writes them.
import { plainHeader } from '../../tickets/csv/columns.ts'

/** The earlier in its list, the better a header's claim. */
const HEADERS = {
  id: 'id|guid|code|session id|talk id|identifiant',
  title:
    'title|proposal title|session title|talk title|titre|titel|título|talk|session|présentation|vortrag|charla|ponencia|topic|sujet|thema|tema|name|nom|event|activity|activité|what',
  day: 'start (date)|start date|date|datum|fecha|day|jour|journée|tag|día',
  start:
    'start (time)|start time|heure de début|startzeit|hora de inicio|start|starts|starts at|begin|begins|début|beginn|inicio|time|heure|horaire|uhrzeit|zeit|hora|from|de|von|when|slot',
  end: 'end (time)|end time|heure de fin|endzeit|hora de fin|end|ends|ends at|finish|fin|ende|to|until|à|bis',
  duration: 'duration|duration (min)|duration (minutes)|length|minutes|durée|durée (min)|dauer|duración',
  room: 'room|salle|raum|saal|sala|stage|scène|bühne|location|lieu|ort|lugar|venue|where|track',
  speakers:
    'speaker names|speakers|speaker|speaker(s)|speaker name|presenters|presenter|intervenants|intervenant|intervenant(e)s|conférenciers|conférencier|orateurs|vortragende|referenten|referent|sprecher|ponentes|ponente|who|by',
  type: 'session type|type|format|kind|typ|art|tipo',
  description: 'abstract|description|summary|résumé|beschreibung|zusammenfassung|descripción|resumen',
}

export type Field = keyof typeof HEADERS
export type Columns = Partial<Record<Field, number>>

const NAMES = Object.entries(HEADERS).map(([field, names]) => [field, names.split('|').map(plainHeader)] as const)
const KNOWN = new Set(NAMES.flatMap(([, names]) => names))

export const isKnownHeader = (header: string): boolean => KNOWN.has(plainHeader(header))

export function columnsOf(headers: string[]): Columns {
  const plain = headers.map(plainHeader)
  const found = NAMES.map(([field, names]) => [field, names.map((name) => plain.indexOf(name)).find((at) => at >= 0)])
  return Object.fromEntries(found) as Columns
}
