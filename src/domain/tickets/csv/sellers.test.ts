import { describe, expect, it } from 'vitest'
import { shortHash, utf8 } from '../../attest/crypto/encoding.ts'
import { hashProof } from '../secrets.ts'
import { readAttendees } from './attendees.ts'
import { kindOfColumn } from './other-columns.ts'

const read = (lines, answers = {}) =>
  readAttendees(Buffer.from(lines.join('\n')), { event: 'Fair', timezone: 'UTC', ...answers })
const statesOf = async (lines, answers?) => (await read(lines, answers)).tickets.map(({ state }) => state).join(' ')
const keysOf = async (lines) => (await read(lines)).tickets.map(({ key }) => key)
const SECRET = 'k7qa2mzd9xw4bn8cfj3h'

describe("pretix's order positions", () => {
  it.each([
    [
      'Order code;Position ID;Status;Email;Order date;Order time;Product;Variation;Price;Tax rate;Attendee name;Attendee email;Address;ZIP code;City;State;Ticket secret;Diet',
      ['paid', 'pending', 'canceled', 'expired'],
    ],
    [
      'Code de commande;ID de position;Statut;E-mail;Date de commande;Heure de commande;Produit;Variante;Prix;Taux de taxe;Nom du participant;E-mail du participant;Adresse;Code postal;Ville;État;Secret du billet;Diet',
      ['payé', 'en attente', 'annulé', 'expiré'],
    ],
    [
      'Bestellnummer;Positions-ID;Status;E-Mail;Bestelldatum;Bestellzeit;Produkt;Variante;Preis;Steuersatz;Name Teilnehmer*in;E-Mail Teilnehmer*in;Adresse;Postleitzahl;Ort;Bundesstaat;Ticket-Code;Diet',
      ['bezahlt', 'ausstehend', 'storniert', 'abgelaufen'],
    ],
    [
      'Código de pedido;ID de posición;Estado;Correo electrónico;Fecha del pedido;Hora del pedido;Producto;Variación;Precio;Tasa de impuesto;Nombre del asistente;Correo electrónico del asistente;Dirección;Código postal;Ciudad;Estado;Secreto de la entrada;Diet',
      ['pagado', 'pendiente', 'cancelado', 'caducado'],
    ],
  ])('are read under %s', async (header, statuses) => {
    const rows = statuses.map(
      (status, i) =>
        `AB3CD;${i + 1};${status};buyer@example.org;2027-02-01;10:15:00;Day;Student;15,00;19,00;Odile Varnham;${i === 1 ? 'own@example.org' : ''};Teasel 14;12545;Millbrook;NY;${SECRET}${i};Vegan`,
    )
    const { tickets, problems } = await read([header, ...rows])
    expect([tickets.map(({ state }) => state), problems]).toEqual([['valid', 'pending', 'void', 'void'], []])
    expect(tickets[0]).toMatchObject({
      name: 'Odile Varnham',
      email: 'buyer@example.org',
      reference: 'AB3CD-1',
      ticketType: 'Day – Student',
      price: 15,
      purchaseAt: Date.parse('2027-02-01T10:15Z'),
      secretHash: (await hashProof(`${SECRET}0`)).secretHash,
    })
    expect([tickets[0].answers, tickets[1].email]).toEqual([{ Diet: 'Vegan' }, 'own@example.org'])
    expect(JSON.stringify(tickets)).not.toContain(SECRET)
  })
})

it.each([
  'ID,First Name,Last Name,Email,Status,Product ID,Product Name,Public ID,Short ID,Notes',
  'ID,Prénom,Nom,Courriel,Statut,ID du produit,Nom du produit,ID public,ID court,Notes',
  'ID,Vorname,Nachname,E-Mail,Status,Produkt-ID,Produktname,Öffentliche ID,Kurz-ID,Notizen',
  'ID,Nombre,Apellido,Correo electrónico,Estado,ID del producto,Nombre del producto,ID público,ID corto,Notas',
])("reads Hi.Events' sheet under %s", async (header) => {
  const rows = ['ACTIVE', 'AWAITING_PAYMENT', 'CANCELLED'].map(
    (status, i) => `${i + 1},Odile,Varnham,odile@example.org,${status},5,Standard,A-DOOR${i},a_door${i},Owes us`,
  )
  expect(await statesOf([header, ...rows])).toBe('valid pending void')
  const [ticket] = (await read([header, ...rows])).tickets
  expect([ticket.name, ticket.ticketType, ticket.answers]).toEqual(['Odile Varnham', 'Standard', {}])
})

it('reads a French list whose “Billet” is a link, and uploads neither that nor the payer’s name', async () => {
  const { tickets } = await read([
    'Référence commande;Nom participant;Prénom participant;Nom payeur;Email payeur;Billet;Numéro de billet;Tarif;Supprimé;Régime',
    '5501;Varnham;Odile;Oake;ruben@example.org;https://tickets.example/t/77001;77001;Plein tarif;Non;Végane',
  ])
  expect(tickets).toMatchObject([
    { name: 'Odile Varnham', email: 'ruben@example.org', ticketType: 'Plein tarif', state: 'valid' },
  ])
  expect(tickets[0].answers).toEqual({ Régime: 'Végane' })
})

describe('an email under a header of the seller’s own wording', () => {
  it.each([
    ['Purchaser Email Address,Ticket Holder Email Address', 'second'],
    ['E-mail acheteur,E-mail participant', 'second'],
    ['Your friend’s email,Your email', 'second'],
    ['Customer email,Manager email', 'first'],
  ])('is found in %s, and is not said to stay on the device', async (headers, whose) => {
    const { tickets, otherColumns } = await read([
      `Name,Ticket,${headers}`,
      'Odile,Day,first@a.example,second@a.example',
    ])
    expect(tickets[0].email).toBe(`${whose}@a.example`)
    expect(otherColumns.map(({ header }) => header)).not.toContain(headers.split(',')[whose === 'first' ? 0 : 1])
  })

  it('keeps apart the tickets of one order, however the rows are sorted', async () => {
    const [header, ...rows] = ['Order ID,Ticket,Customer email', '7,Day,odile@example.org', '7,Day,remi@example.org']
    expect((await keysOf([header, ...rows.toReversed()])).toReversed()).toEqual(await keysOf([header, ...rows]))
  })
})

it('points out the rows that are for several tickets', async () => {
  const list = await read(['Email,Ticket,Quantity', 'a@example.org,Day,1', 'b@example.org,Day,3', 'Total,,4'])
  expect([list.tickets.length, list.rowsForSeveral]).toEqual([2, [3]])
})

describe('a status', () => {
  const listOf = (header, ...cells) => [
    `Email,Ticket,${header}`,
    ...cells.map((cell, i) => `${i}@example.org,Day,${cell}`),
  ]

  it.each([
    ['Paid', ['Yes', 'No', '15.00'], 'valid pending valid'],
    ['Bezahlt', ['Ja', 'Nein'], 'valid pending'],
    ['Status,Payé', ['Confirmé,Non', 'Annulé,Oui', 'Confirmé,Oui'], 'pending void valid'],
    ['Cancelled,Refunded', ['No,', 'FALSE,2027-02-01', 'Yes,0.00', ',0.00'], 'valid void void valid'],
    [
      'Refunded',
      ['n/a', 'Not refunded', 'Non remboursé', 'None', '✅', 'No-show'],
      'valid valid valid valid void void',
    ],
    ['Paid?', ['✓', 'CA$15', '"15,00 €"', '15 EUR', 'Chargeback'], 'valid valid valid valid void'],
    [
      'Status,Order status',
      ['Active,Refunded', 'Active,', 'Active,On hold', 'Active,Partially refunded'],
      'void valid pending valid',
    ],
    ['Teilnehmerstatus,Estado', ['Nimmt teil,NY', 'Rückerstattet,NY'], 'valid void'],
    ['Statut du participant', ['Participe', 'Ne participe pas'], 'valid void'],
    ['Estado del pago', ['Pagado', 'Devuelto', 'Fallido'], 'valid void void'],
  ])('is read from %s', async (header, cells, states) => {
    expect(await statesOf(listOf(header, ...cells))).toBe(states)
  })

  it('is not taken for paid because it has a sum in it', async () => {
    const cells = ['owes 15', '-15.00', '(15.00)', 'due 15']
    expect((await read(listOf('Paid', ...cells))).questions.map(({ value }) => value)).toEqual(cells)
  })

  it('is asked about once for each word that is not known', async () => {
    const list = listOf('Status', 'Comped', 'paid', 'Comped', 'constructor', '')
    expect((await read(list)).questions).toEqual([
      { kind: 'statuses', header: 'Status', value: 'Comped', rows: 2 },
      { kind: 'statuses', header: 'Status', value: 'constructor', rows: 1 },
      { kind: 'statuses', header: 'Status', value: '', rows: 1 },
    ])
    const statuses = { Comped: 'valid', constructor: 'void', '': 'pending' }
    expect(await statesOf(list, { statuses })).toBe('valid valid valid void pending')
  })
})

describe('a list with no numbers', () => {
  const listOf = (...names) => ['Name,Email,Ticket type', ...names.map((name) => `${name},odile@example.org,Day`)]

  it('has two tickets in one name', async () => {
    expect(new Set(await keysOf(listOf('Odile', 'Odile'))).size).toBe(2)
  })

  it('keeps its keys when a name is corrected and a row is added', async () => {
    const before = await keysOf(listOf('Odlie', 'Ruben'))
    expect((await keysOf(listOf('Odile', 'Ruben', 'Anna'))).slice(0, 2)).toEqual(before)
  })

  it('names the key that the first release gave each ticket', async () => {
    const [{ formerKey }] = (await read(listOf('Odile'))).tickets
    expect(formerKey).toBe(await shortHash(utf8('other\nFair\n\nodile@example.org\nOdile\nDay')))
  })
})

describe('the other columns', () => {
  it.each([
    [
      'address',
      'Home Address 2|Home City|Work Zip|Shipping State|What is your postal code?|Straße|PLZ|Rechnungsadresse|Pays|Provincia|billingCity|Woonplaats|Indirizzo|Endereço|C.P.',
    ],
    ['contact', 'Cell Phone|Téléphone|Handynummer|Móvil|Emergency contact name|Partner email'],
    ['secret', 'QR code|Check-in code|Pseudonymization ID|Access token|Código de barras|Security Code|Localizador'],
    ['identity', 'Date of birth|Passport number|Geburtsdatum|DNI|CPF|Geboortedatum'],
    ['seller', 'Tax rule|Voucher code|Checked in|Seat row|Attendee name: Given name|Gutschein|Order comment'],
    ['answer', 'Dietary needs|T-shirt size|How should we address you?|Please state any access needs|Régime|Job title'],
  ])('are known as %s by their headers', (kind, headers) => {
    expect(headers.split('|').filter((header) => kindOfColumn(header, ['x']) !== kind)).toEqual([])
  })

  it.each([
    ['address', ['14 Teasel Lane, Millbrook', 'Lindenstraße 4, Bonn']],
    ['contact', ['+33 6 12 34 56 78', '', '514-555-0199']],
    ['secret', [SECRET, 'https://tickets.example/t/abc']],
    ['answer', ['Vegan', '2027-02-01', '42']],
  ])('are known as %s by their cells', (kind, cells) => {
    expect(kindOfColumn('Extra', cells)).toBe(kind)
  })

  it('can be omitted', async () => {
    const { tickets } = await read(['Email,Ticket,Diet,Size', 'a@example.org,Day,Halal,M'], { omit: [2] })
    expect(tickets[0].answers).toEqual({ Size: 'M' })
  })
})
