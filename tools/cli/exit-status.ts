import { CommanderError } from 'commander'

/** The command worked, and its answer is no. */
export class NegativeAnswer extends Error {
  override name = 'NegativeAnswer'
}

/** Runs a command, turning what it throws into a message and an exit status: 1 for a no, 2 for any other failure. */
export async function reportingFailure(command: () => Promise<unknown>): Promise<void> {
  try {
    await command()
  } catch (error) {
    if (error instanceof CommanderError) {
      // Commander has already printed the help or the complaint.
      process.exitCode = error.exitCode === 0 ? 0 : 2
      return
    }
    console.error(`muster: ${error instanceof Error ? error.message : String(error)}`)
    process.exitCode = error instanceof NegativeAnswer ? 1 : 2
  }
}
