// MUSTER_EVENINGS=100 runs that many seeds.
import { runEvening } from './testing/simulation/evening.ts'
import { expect, test } from 'vitest'
import { runConversation } from './testing/simulation/conversation.ts'

const SEEDS = Array.from({ length: Number(process.env.MUSTER_EVENINGS ?? 1) }, (_, i) => i + 1)

test.each(SEEDS.flatMap((seed) => ['public', 'private'].map((audience) => [audience, seed])))(
  'the hosts and guests of a %s evening agree, and never overfill it (seed %i)',
  (audience, seed) => expect(runEvening(seed, audience)).resolves.toBeUndefined(),
)

test.each(SEEDS.flatMap((seed) => [2 * seed - 1, 2 * seed]))(
  'no note is lost, doubled or sent in the clear, and follows, blocks, reports and invitations arrive (seed %i)',
  (seed) => expect(runConversation(seed)).resolves.toBeUndefined(),
)
