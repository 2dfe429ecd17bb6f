import { type Env, usherOf } from '../env.ts'

/** What is due is stored with the change, and the cron trigger looks for it too. So this never fails its caller. */
export async function wakeUsher(env: Env): Promise<void> {
  try {
    await usherOf(env).wake()
  } catch (error) {
    console.error('The usher could not be woken', error)
  }
}
