import { publishKey, requestKeyCode } from '../../../src/atproto/identity/publish-key.ts'

/** A sandbox account as `publishKey` takes it, and a way to make a change with the code from `emails`. */
export function keyAccountOf(sandbox, { did, agent }, emails) {
  const signedIn = (url, init) =>
    fetch(url, { ...init, headers: { ...init?.headers, authorization: `Bearer ${agent.session.accessJwt}` } })
  const account = {
    did,
    pds: { origin: sandbox.pdsUrl, fetch: signedIn },
    directory: { plcUrl: sandbox.plcUrl, fetch, allowHttp: true },
  }
  const change = async (keyChange) => {
    await requestKeyCode(account, keyChange)
    await publishKey(account, keyChange, emails[0].code)
  }
  return { ...account, change }
}
