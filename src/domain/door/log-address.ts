import { shortHash, utf8 } from '../attest/crypto/encoding.ts'

/** Where the relay keeps a log. Reading it takes the address, and adding to it takes the secret. */
export const logAddress = (secret: string): Promise<string> => shortHash(utf8(`muster-door ${secret}`))
