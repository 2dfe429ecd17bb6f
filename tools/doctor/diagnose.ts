import { objectOf, textOf } from '../../src/lib/json.ts'
import { checkAccounts } from './accounts.ts'
import { checkApp, checkIssuer, checkOAuth, checkPush, checkSandboxSettings, checkWorker } from './deployment.ts'
import type { Finding } from './finding.ts'
import { hasAnswered, judgeHealth, readHealth } from './index-health.ts'
import { checkJetstream } from './jetstream.ts'
import { checkMaps, checkPlaceSearch } from './maps.ts'
import { Probe } from './probe.ts'
import { checkSocialServices } from './social.ts'

/** Checks the deployment at `origin`, and each service that it names. `timeout` is for one answer. */
export async function diagnose(origin: string, timeout: number): Promise<Finding[]> {
  const probe = new Probe(origin, timeout)
  const { finding, config } = await checkWorker(probe)
  if (!config) return [finding]

  const first = await readHealth(probe)
  const relay = hasAnswered(first) ? { url: textOf(objectOf(first.backfill).relayUrl) } : undefined
  const [own, services] = await Promise.all([
    Promise.all([checkApp(probe), checkOAuth(probe), checkIssuer(probe), checkPush(probe)]),
    Promise.all([
      ...config.jetstreamUrls.map((host) => checkJetstream(probe, host)),
      checkAccounts(probe, config, relay),
      checkMaps(probe, config),
      checkPlaceSearch(probe, config),
      ...checkSocialServices(probe, config),
    ]),
  ])
  // Asking the first time started ingest if it had stopped, and by now it has had time to connect.
  const index = judgeHealth(await readHealth(probe), origin, config.jetstreamUrls.length)
  return [finding, ...own, ...checkSandboxSettings(probe, config), ...index, ...services.flat()]
}
