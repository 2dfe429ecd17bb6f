import { Command, InvalidArgumentError } from 'commander'
import { reportingFailure } from './exit-status.ts'
import type { ServeOptions } from './serve.ts'

const urlOf = (schemes: string[]) => (text: string) => {
  const protocol = URL.parse(text)?.protocol
  if (!schemes.some((scheme) => protocol === `${scheme}:`)) {
    throw new InvalidArgumentError(`Expected a URL that starts with ${schemes.join(':// or ')}://.`)
  }
  return text.replace(/\/+$/, '')
}
const httpUrl = urlOf(['http', 'https'])
const socketUrls = (text: string, earlier: string[] = []) => [...earlier, urlOf(['ws', 'wss'])(text)]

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
    .action(async (options: ServeOptions) => (await import('./serve.ts')).serve(options))

  program
    .command('record')
    .description('work with calendar records')
    .command('read')
    .description('print an event or RSVP record as Muster reads it')
    .argument('<file>', 'the record as JSON, or - for standard input')
    .requiredOption('--uri <at-uri>', "the record's address, whose collection says what it is")
    .action(async (file: string, { uri }: { uri: string }) => (await import('./record-read.ts')).printRecord(file, uri))

  await reportingFailure(() => program.parseAsync(args, { from: 'user' }))
}
