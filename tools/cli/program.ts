import { isValidDid, isValidNsid } from '@atproto/syntax'
import { Command, InvalidArgumentError, Option } from 'commander'
import { CURVES, type Curve } from '../../src/domain/attest/crypto/did-key.ts'
import { readInstant } from '../../src/lib/time/instants.ts'
import { readZone } from '../../src/lib/time/zones.ts'
import type { DoctorOptions } from './doctor.ts'
import type { DraftOptions } from './draft.ts'
import type { EvidenceOptions } from './evidence.ts'
import { reportingFailure } from './exit-status.ts'
import type { IcsReadOptions } from './ics-read.ts'
import type { ServeOptions } from './serve.ts'
import type { SignOptions } from './sign.ts'
import type { VerifyOptions } from './verify.ts'

const urlOf = (schemes: string[]) => (text: string) => {
  const protocol = URL.parse(text)?.protocol
  if (!schemes.some((scheme) => protocol === `${scheme}:`)) {
    throw new InvalidArgumentError(`Expected a URL that starts with ${schemes.join(':// or ')}://.`)
  }
  return text.replace(/\/+$/, '')
}
const httpUrl = urlOf(['http', 'https'])
const httpUrls = (text: string, earlier: string[] = []) => [...earlier, httpUrl(text)]
const socketUrls = (text: string, earlier: string[] = []) => [...earlier, urlOf(['ws', 'wss'])(text)]

const matching = (isValid: (text: string) => boolean, expected: string) => (text: string) => {
  if (!isValid(text)) throw new InvalidArgumentError(`Expected ${expected}.`)
  return text
}
const did = matching(isValidDid, 'a DID')
const dids = (text: string, earlier: string[] = []) => [...earlier, did(text)]
const keyId = matching((text) => isValidDid(/^(.+)#[\w-]+$/.exec(text)?.[1]), 'a DID, "#" and the name of a key')

function instant(text: string): number {
  const value = readInstant(text)
  if (value === undefined) throw new InvalidArgumentError('Expected a date or time such as 2027-01-01T00:00:00Z.')
  return value
}
const zone = matching((text) => readZone(text) !== undefined, 'an IANA time zone such as Europe/Paris')

function zoneAnswers(text: string, earlier = new Map<string, string>()): Map<string, string> {
  const at = text.lastIndexOf('=')
  if (at < 1) throw new InvalidArgumentError('Expected the name in the file, "=" and an IANA time zone.')
  return earlier.set(text.slice(0, at), zone(text.slice(at + 1)))
}

function seconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 600))
    throw new InvalidArgumentError('Expected a number of seconds, up to 600.')
  return Number(text)
}

const evidenceOption = () => new Option('--evidence <file>', 'a JSON file of evidence; with it nothing is fetched')
const plcOption = () => new Option('--plc <url>', 'the PLC directory').argParser(httpUrl).conflicts('evidence')

function addSignatureCommands(program: Command): void {
  program
    .command('keygen')
    .description('print a new private key and its did:key, as a key file for `sign`')
    .addOption(new Option('--curve <curve>', 'the curve').choices(CURVES).default('p256'))
    .action(async ({ curve }: { curve: Curve }) => (await import('./sign.ts')).printNewKey(curve))

  program
    .command('sign')
    .description('print a record with an inline signature added')
    .argument('<file>', 'the record as JSON, or - for standard input')
    .requiredOption('--repo <did>', 'the repository that will hold the record', did)
    .requiredOption('--key-file <file>', 'what `keygen` printed')
    .requiredOption('--key-id <did#fragment>', 'where the public key is published', keyId)
    .action(async (file: string, options: SignOptions) => (await import('./sign.ts')).printSigned(file, options))

  program
    .command('verify')
    .description('say who vouches for an RSVP or a badge award; exit 0 only if its host does')
    .argument('<source>', 'the record as JSON, - for standard input, or its at:// URI')
    .option('--repo <did>', 'the repository that holds the file', did)
    .option('--collection <nsid>', 'the collection that holds the file', matching(isValidNsid, 'an NSID'))
    .addOption(evidenceOption())
    .addOption(plcOption())
    .option('--trust <did>', 'count this signer as the host; repeat it for several', dids)
    .addOption(new Option('--format <format>', 'check the demonstration format instead').choices(['embedded-json']))
    .option('--json', 'print JSON')
    .action(async (source: string, options: VerifyOptions) =>
      (await import('./verify.ts')).printVerdict(source, options),
    )

  program
    .command('plc')
    .description('work with did:plc identities')
    .command('log')
    .description("check a DID's chain of operations and print the history of its keys")
    .argument('<did>', 'a did:plc', did)
    .addOption(evidenceOption())
    .addOption(plcOption())
    .option('--json', 'print JSON')
    .action(async (id: string, options: EvidenceOptions & { json?: boolean }) =>
      (await import('./plc-log.ts')).printKeyHistory(id, options),
    )
}

/** Runs the `muster` command. Each action imports its own code, so that none waits for another's. */
export async function runCli(args: string[]): Promise<void> {
  const program = new Command('muster').description('An offline-first events app for the AT Protocol').exitOverride()

  program
    .command('serve')
    .description('serve the app on MUSTER_PORT, keeping its data in MUSTER_DATA, and print its address')
    .option('--sandbox', 'run on a private network with demo data, on the next three ports')
    .option('--plc <url>', 'the PLC directory', httpUrl)
    .option('--jetstream <url>', 'a Jetstream host; repeat it for failover', socketUrls)
    .option('--relay <url>', 'the relay that lists accounts to backfill', httpUrl)
    .option('--handle-resolver <url>', 'a service that resolves handles, in place of DNS and HTTPS', httpUrl)
    .option('--allow-origin <url>', 'a private or HTTP origin to fetch from, such as a local PDS; repeatable', httpUrls)
    .option('--google-client-id <id>', 'offer sync with Google Calendar, as this OAuth client')
    .option('--microsoft-client-id <id>', 'offer sync with Outlook, as this application')
    .action(async (options: ServeOptions) => (await import('./serve.ts')).serve(options))

  program
    .command('doctor')
    .description('check a running Muster and each service that it uses; exit 1 if anything is broken')
    .argument('[url]', 'its address, by default that of `serve` on this machine', httpUrl)
    .option('--timeout <seconds>', 'how long to wait for each answer', seconds, 15)
    .option('--json', 'print JSON')
    .action(async (url: string | undefined, options: DoctorOptions) =>
      (await import('./doctor.ts')).printDiagnosis(url, options),
    )

  program
    .command('record')
    .description('work with calendar records')
    .command('read')
    .description('print an event or RSVP record as Muster reads it')
    .argument('<file>', 'the record as JSON, or - for standard input')
    .requiredOption('--uri <at-uri>', "the record's address, whose collection says what it is")
    .action(async (file: string, { uri }: { uri: string }) => (await import('./record-read.ts')).printRecord(file, uri))

  program
    .command('ics')
    .description('work with iCalendar files')
    .command('read')
    .description('print the occurrences that overlap a period, and the events that cannot be read')
    .argument('<file>', 'the calendar, or - for standard input')
    .requiredOption('--from <iso>', 'the start of the period', instant)
    .requiredOption('--to <iso>', 'its end, which is not part of it', instant)
    .requiredOption('--zone <iana>', 'the zone for times that have none', zone)
    .option('--tzid <name=iana>', 'what an unknown zone means; repeat it for several', zoneAnswers)
    .option('--encoding <label>', 'the code page of a file that is not Unicode, if not windows-1252')
    .action(async (file: string, options: IcsReadOptions) =>
      (await import('./ics-read.ts')).printCalendar(file, options),
    )

  program
    .command('draft')
    .description("print what the app would make of a calendar, an event's page or an event record")
    .argument('<file>', 'an .ics, .html or .json file, or - for standard input')
    .requiredOption('--zone <iana>', "the person's own zone", zone)
    .option('--country <code>', 'the country of addresses that name none')
    .option('--from <iso>', "the start of a calendar's period, by default now", instant)
    .option('--to <iso>', 'its end, by default a year later', instant)
    .action(async (file: string, options: DraftOptions) => (await import('./draft.ts')).printDrafts(file, options))

  program
    .command('attendees')
    .description("work with ticket sellers' attendee lists")
    .command('read')
    .description('print the tickets that an import would upload, or the questions that the file leaves open')
    .argument('<file>', 'the list as CSV, or - for standard input')
    .option('--answers <json>', 'the answers to those questions')
    .action(async (file: string, { answers }: { answers?: string }) =>
      (await import('./attendees-read.ts')).printAttendees(file, answers),
    )

  program
    .command('search')
    .description("print which of some event names the device's search finds, the best first")
    .argument('<query>', 'what is typed')
    .argument('<file>', 'a JSON list of names, or - for standard input')
    .action(async (query: string, file: string) => (await import('./search.ts')).printFound(query, file))

  addSignatureCommands(program)

  await reportingFailure(() => program.parseAsync(args, { from: 'user' }))
}
