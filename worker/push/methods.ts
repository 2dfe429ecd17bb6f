import type { Context } from '../context.ts'

export const PUSH_PROCEDURES: Record<string, (c: Context) => Promise<Response>> = {}
