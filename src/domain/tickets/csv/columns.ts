import { fold } from '../../../lib/text/fold.ts'
import type { TicketSource } from '../ticket.ts'

/** The ways in which a header says that something is the holder's own, and not the buyer's. */
const ofHolder = (english: string, french: string, german: string, spanish: string): string =>
  [
    ...['ticket', 'attendee', 'participant', 'guest'].flatMap((who) => english.split('|').map((it) => `${who} ${it}`)),
    ...['du participant', 'de participant'].flatMap((who) => french.split('|').map((it) => `${it} ${who}`)),
    ...['teilnehmer', 'des teilnehmers', 'teilnehmer*in', 'teilnehmende person'].flatMap((who) =>
      german.split('|').flatMap((it) => [`${it} ${who}`, `${who} ${it}`]),
    ),
    ...['del asistente', 'del participante', 'de asistente'].flatMap((who) =>
      spanish.split('|').map((it) => `${it} ${who}`),
    ),
  ].join('|')

const EMAIL = [
  'email|email address',
  'email|adresse email|courriel|adresse électronique',
  'email|email adresse',
  'email|correo|correo electrónico|dirección de correo electrónico',
] as const

/** The headers that each field goes by, in English, French, German and Spanish, best first. Those in one string tie. */
const HEADERS = {
  id: [
    'ticket reference|attendee #|attendee no|attendee id|guest_id|api_id|ticket id',
    'barcode number|barcode #|barcode',
    'ticket number|ticket #|numéro de billet|n° de billet|ticketnummer|número de entrada',
    'id|identifiant|identificador|identificación',
  ],
  order: [
    'order id|order #|order no|order number|order reference',
    'order code|code de commande|code de la commande|numéro de commande|n° de commande|référence de commande|' +
      'bestellnummer|bestellcode|bestell-nr|código de pedido|código del pedido|código de orden|código de la orden|' +
      'número de pedido|n.º de pedido',
  ],
  /** pretix numbers the tickets of each order from 1. */
  position: [
    'position id|id de position|id de la position|identifiant de position|numéro de position|id du poste|positions-id|' +
      'positionsnummer|position nr|id de posición|id de la posición|id de puesto',
  ],
  link: [
    'unique ticket url|qr_code_url|ticket url',
    'ticket secret|secret|secret du billet|secret du ticket|code secret|ticket-code|ticket-geheimnis|geheimnis|' +
      'geheimer code|secreto|secreto de la entrada|secreto del ticket|secreto del billete|secreto de entrada',
  ],
  event: ["event|event name|événement|nom de l'événement|veranstaltung|veranstaltungsname|evento|nombre del evento"],
  ticketType: [
    'ticket type|ticket_name|ticket|type de billet|billet|ticketart|tickettyp|tipo de entrada|tipo de ticket',
    'product|product name|produit|nom du produit|nom du billet|produkt|produktname|ticketname|producto|' +
      'nombre del producto|nombre de la entrada',
    'ticket name|ticket class|ticket category|tarif|nom du tarif|catégorie|kategorie|ticketkategorie|entrada|tarifa',
  ],
  variation: ['variation|variante|variación'],
  purchaseAt: [
    'ticket created date|order date|created_at|purchase date|date de commande|date de la commande|bestelldatum|' +
      "date d'achat|kaufdatum|fecha del pedido|fecha de pedido|fecha de la orden|fecha de orden|fecha de compra",
    'order completed date',
    'order created date',
    'created date|date de création|erstellungsdatum|erstellt am|fecha de creación',
  ],
  purchaseTime: [
    'order time|heure de commande|heure de la commande|bestellzeit|bestelluhrzeit|bestellzeitpunkt|hora del pedido|' +
      'hora de pedido|hora de la orden',
  ],
  updatedAt: [
    'ticket last updated date',
    'last updated date|date de dernière mise à jour|date de la dernière mise à jour|dernière mise à jour|' +
      'datum der letzten aktualisierung|letztes aktualisierungsdatum|zuletzt aktualisiert|zuletzt aktualisiert am|' +
      'fecha de última actualización|fecha de la última actualización|última actualización',
  ],
  zone: ['event timezone'],
  price: [
    'price|ticket price|amount|prix|prix du billet|montant|preis|ticketpreis|precio|importe',
    'total paid|total payé|prix ttc|montant tarif|gesamtbetrag|total pagado',
  ],
  currency: ['currency|devise|währung|moneda'],
  status: [
    'attendee status|approval_status|ticket status|statut du participant|teilnehmerstatus|estado del asistente',
    'status|statut|état|estado|estatus',
    'order status|statut de la commande|bestellstatus|estado del pedido',
  ],
  paid: [
    'paid|is paid|payment status|payé|payée|bezahlt|zahlungsstatus|pagado|pagada',
    'statut du paiement|état du paiement|estado del pago|estado de pago',
  ],
  voided: [
    'void status',
    'cancelled|canceled|annulé|storniert|cancelado|anulado',
    'refunded|remboursé|erstattet|reembolsado',
    'deleted|supprimé|gelöscht|eliminado',
    'blocked|bloqué|gesperrt|blockiert|bloqueado',
  ],
  name: [
    `ticket full name|attendee name|participant name|guest name|nom participant|${ofHolder('full name', 'nom', 'name', 'nombre')}`,
    'name|full name|nom complet|vollständiger name|nombre completo|nom|nombre',
    'ticket holder name|ticket holder|holder name|your name|your full name|votre nom|ihr name|dein name|tu nombre',
    'customer name',
  ],
  firstName: [
    `prénom participant|${ofHolder('first name', 'prénom', 'vorname', 'nombre de pila')}`,
    'first name|given name|prénom|vorname|nombre de pila|primer nombre',
  ],
  lastName: [
    ofHolder('last name', 'nom de famille', 'nachname', 'apellido|apellidos'),
    'last name|surname|family name|nom de famille|nachname|familienname|apellido|apellidos',
  ],
  email: [ofHolder(...EMAIL), EMAIL.join('|')],
  buyerEmail: [
    "order email|buyer email|purchaser email|email de l'acheteur|courriel de l'acheteur|email des käufers|correo del comprador",
  ],
}

export type Field = keyof typeof HEADERS
export const FIELDS = Object.keys(HEADERS) as Field[]

/** A header without its case, accents, spaces and punctuation. */
export const plainHeader = (header: string): string => fold(header).replace(/[^\p{L}\p{N}#]/gu, '')

const TIERS = new Map(FIELDS.map((field) => [field, HEADERS[field].map((tier) => tier.split('|').map(plainHeader))]))
const KNOWN = new Set([...TIERS.values()].flat(2))

export const isKnownHeader = (header: string): boolean => KNOWN.has(plainHeader(header))

/** The columns that could hold a field, in groups of those with an equal claim, the best first. */
export const columnsFor = (field: Field, headers: string[]): number[][] =>
  (TIERS.get(field) ?? [])
    .map((tier) => headers.flatMap((header, column) => (tier.includes(plainHeader(header)) ? [column] : [])))
    .filter((columns) => columns.length)

const EMAIL_OF = /^(ticket|adresse)?(email|courriel|correo)(address|adresse|electronico)?(du|del?|des)?s?$/
const WHOSE_EMAIL = [
  /holder|attendee|participant|teilnehmer|asistente|your|votre|ihre|deine/,
  /buyer|purchaser|customer|acheteur|payeur|client|kaufer|kunde|besteller|comprador/,
]

/** Columns of the holder's email and then the buyer's, however a header words that. A friend's or a manager's is neither. */
export function looseEmailColumns(headers: string[]): number[] {
  const columnsOf = (whose: RegExp) =>
    headers
      .map(plainHeader)
      .flatMap((header, column) => (whose.test(header) && EMAIL_OF.test(header.replace(whose, '')) ? column : []))
  return WHOSE_EMAIL.flatMap(columnsOf)
}

/** How many tickets a row is for, where a seller lists orders. */
export const isQuantityHeader = (header: string): boolean =>
  /^((ticket)?(quantity|qty)|numberoftickets|quantite|nombredebillets|anzahl|menge|cantidad)$/.test(plainHeader(header))

export function sourceOf(headers: string[]): TicketSource {
  const has = (...names: string[]) => headers.some((header) => names.includes(plainHeader(header)))
  if (has('ticketreference', 'uniqueticketurl', 'voidstatus')) return 'tito'
  if (has('approvalstatus', 'qrcodeurl', 'apiid')) return 'luma'
  return has('attendee#', 'attendeestatus', 'barcodenumber', 'order#', 'buyeremail') ? 'eventbrite' : 'other'
}
