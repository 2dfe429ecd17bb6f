import { build } from '../../tools/build/build.ts'

/** Journeys run against the production build, so it must match the source. */
export default async function globalSetup(): Promise<void> {
  await build()
}
