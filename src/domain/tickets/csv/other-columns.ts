// A column that holds none of a ticket's fields is an answer to a question, unless it is of a kind that must not leave
// the device. Patterns are tried on a header's words, in lower case and without accents.
import { fold } from '../../../lib/text/fold.ts'
import { isKnownHeader } from './columns.ts'

export type PrivateKind = 'address' | 'contact' | 'secret' | 'identity'

/** `seller` is the seller's own bookkeeping. */
export type ColumnKind = PrivateKind | 'seller' | 'answer'

const anyOf = (...patterns: string[]): RegExp => new RegExp(`(^| )(${patterns.join('|')})( |$)`)

/** However long the header is. */
const ALWAYS: Record<PrivateKind, RegExp> = {
  secret: anyOf(
    'secrets?|secreto|\\w*geheim\\w*|tokens?|password|passwort|mot de passe|contrasena|qr\\w*|bar ?codes?|code barres?',
    'codigo de barras|strichcode|(access|claim|ticket|check in|security|confirmation) code|code de securite|sicherheitscode|localizador|pseudonym\\w*|p?seudonim\\w*',
    '(public|short|offentliche|kurze?) ?(id|kennung)|(id|identifiant|identificador|identificacion) (publi\\w+|court|cort[oa])',
  ),
  contact: anyOf(
    '\\w*phone\\w*|\\w*telefon\\w*|whatsapp|\\w*handynummer|mobilnummer|(mobile|cell|contact) (number|no)|emergency contact|notfallkontakt|contact d urgence|contacto de emergencia',
  ),
  identity: anyOf(
    'passport|passeport|pasaporte|\\w*reisepass\\w*|\\w*ausweisnummer|dni|nif|nie|ssn|iban|(card|id|national insurance) number',
    'date of birth|birth ?(date|day)|dob|date de naissance|geburts(datum|tag)|fecha de nacimiento',
    'cpf|codice fiscale|geboortedatum|data d[ie] nasc\\w+',
  ),
  address: anyOf(
    '(your|home|work|postal|mailing|street|billing|shipping|delivery|invoice|full) address\\w*|post(al)? ?code|zip ?code',
    'adresse|\\w*anschrift|\\w+adresse|postleitzahl|code postal|codigo postal|domicilio|direccion|adres|indirizzo|endereco',
  ),
}

/** These are ordinary words in a question, so they count only in a short label. */
const AS_LABEL: Partial<Record<PrivateKind, RegExp>> = {
  contact: anyOf('tel|mobile|mobil|cell|fax|handy|portable|cellulaire|movil|celular|e ?mail|courriel|correo|ip'),
  address: anyOf(
    'address\\d?|addr\\d?|street|city|town|suburb|state|province|county|region|country|zip|postal|apartment|apt|house (number|no)',
    'rue|ville|commune|pays|departement|cp|strasse|hausnummer|adresszusatz|plz|ort|wohnort|stadt|land|bundesland|bundesstaat|staat|kanton',
    'calle|ciudad|localidad|poblacion|municipio|provincia|pais',
    'straat|huisnummer|woonplaats|plaats|citta|cidade|cep|c p',
  ),
}
const LONGEST_LABEL = 4

/** The start of a label. */
const SELLERS_OWN = new RegExp(
  `^(${[
    '(number|tags|group|quantity|quantite|anzahl|menge|cantidad|price tier|fees paid|referrer|referred by|custom source)$',
    '(notes?|comment|commentaire|remarques|kommentar|notizen|anmerkungen|notas|comentario|date|datum|fecha)$',
    '(company|entreprise|societe|firma|unternehmen|empresa|compania)$|ticket (quantity|tier|type id|company name|job title)$',
    '(order|buyer|purchaser|billing|shipping|seating location|eventbrite|utm|survey response|invoice)\\b|bestell|rechnung',
    '(automatically |automatisch )?(check ?(ins?|outs?)|checked (in|out)|eingecheckt|ausgecheckt)\\b|enregistr|registros?$',
    'event (id|slug|start|end|location)\\b|veranstaltungs|kurzform|amount (tax|discount)|payment (reference|providers?|method)',
    '(tax|vat|voucher|coupon|sales channel|external customer|add on to|follow up|valid (from|until))\\b|(start|end) date$',
    'seat (id|name|zone|row|number)$|requires special attention|steuer|ust |gutschein|sitz|verkaufskanal|zahlungs|gultig ',
    '(taux|regle|valeur|montant) (de |d |fiscale)|bon (de reduction|d achat)|code promo|canal de ve|(tasa|regla|valor|tipo) (de |del )?(impuesto|impositiv|fiscal)',
    '(attendee name|nom du participant|name teilnehmer|teilnehmername|nombre del asistente) ',
    '.* (acheteur|payeur|commande|paiement|kaufers?|comprador|pedido|pago)$|(customer|ticket holder) |total$',
    'n de participant|teilnehmernr|ticket no$|discount code|montant |composte$|raison sociale$',
    '.*\\b(id|url|link|slug)$|(id|identifiant|identificador|slug) ',
  ].join('|')})`,
)

const STREET =
  /\d.*\b(street|st|road|rd|lane|avenue|ave|drive|boulevard|blvd|rue|chemin)\b|(strasse|str\.|weg|platz|gasse|\b(calle|avenida|plaza)\b.*) ?\d/

/** What gives a column away whatever it is called. Most of its cells must match. */
const CONTENTS: [PrivateKind, (cell: string) => boolean][] = [
  [
    'contact',
    (cell) => /^\S+@\S+\.\w+$/.test(cell) || /^(\+|00?|\()[\d\s().-]{8,}$|^\d{3}[ .-]\d{3}[ .-]\d{4}$/.test(cell),
  ],
  ['secret', (cell) => /^https?:\/\/\S+$/.test(cell) || /^(?=.*\d)(?=.*[a-z])[\w+/=-]{16,}$/i.test(cell)],
  ['address', (cell) => cell.length < 200 && STREET.test(fold(cell))],
]
const CELLS_JUDGED = 200

function kindByHeader(header: string): ColumnKind | undefined {
  const words = fold(header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).match(/[\p{L}\p{N}]+/gu) ?? []
  const text = words.join(' ')
  const isLabel = words.length <= LONGEST_LABEL && !header.includes('?')
  const found = (patterns: Partial<Record<PrivateKind, RegExp>>) =>
    (Object.keys(patterns) as PrivateKind[]).find((kind) => patterns[kind]?.test(text))
  const kind = found(ALWAYS) ?? (isLabel ? found(AS_LABEL) : undefined)
  return (
    kind ?? (!text || isKnownHeader(header) || (!header.includes('?') && SELLERS_OWN.test(text)) ? 'seller' : undefined)
  )
}

export function kindOfColumn(header: string, cells: string[]): ColumnKind {
  const filled = cells.filter(Boolean).slice(0, CELLS_JUDGED)
  const byContents = CONTENTS.find(([, matches]) => filled.filter(matches).length > filled.length / 2)
  return kindByHeader(header) ?? byContents?.[0] ?? 'answer'
}
