// JSON Logic over a ticket. It is interpreted, never compiled, and has no loops: its cost is bounded by its size.
import { LogicEngine } from 'json-logic-engine'
import { isObject } from '../../lib/json.ts'
import { readInstant, writeInstant } from '../../lib/time/instants.ts'
import { TicketError } from './errors.ts'
import type { TicketFacts } from './ticket.ts'

export const MAX_LOGIC_LENGTH = 4096
export const MAX_LOGIC_DEPTH = 12

export const FACTS = ['event', 'ticket_type', 'purchase_at', 'price', 'currency', 'source', 'answers'] as const

/** Below, at or above zero. NaN if the two have no order, so that a missing price is not "under 10". */
function compare(a: unknown, b: unknown): number {
  if (a == null || b == null) return Number.NaN
  if (typeof a !== 'string' || typeof b !== 'string') return Number(a) - Number(b)
  const [from, to] = [readInstant(a), readInstant(b)]
  if (from !== undefined && to !== undefined) return from - to
  return Number(a > b) - Number(a < b)
}

const isEqual = (a: unknown, b: unknown): boolean => a === b || compare(a, b) === 0

/** In place of the engine's own, which compare dates as text and take a missing value for zero. */
const COMPARISONS: Record<string, (a: unknown, b: unknown) => boolean> = {
  '==': isEqual,
  '!=': (a, b) => !isEqual(a, b),
  '<': (a, b) => compare(a, b) < 0,
  '<=': (a, b) => compare(a, b) <= 0,
  '>': (a, b) => compare(a, b) > 0,
  '>=': (a, b) => compare(a, b) >= 0,
}

export const OPERATORS = [
  ...Object.keys(COMPARISONS),
  ...'=== !== and or ! !! if ?? in var val exists missing + - * / % min max cat substr length'.split(' '),
]

function createEngine(): LogicEngine {
  const engine = new LogicEngine()
  for (const [operator, holds] of Object.entries(COMPARISONS)) {
    engine.addMethod(operator, (values: unknown[]) => values.slice(1).every((value, i) => holds(values[i], value)))
  }
  return engine
}

let engine: LogicEngine | undefined

function checkFact(operator: string, operands: unknown[]): void {
  const [path] = operands
  const name = operator === 'var' && typeof path === 'string' ? path.split('.')[0] : path
  if (FACTS.some((fact) => fact === name)) return
  const detail = typeof path === 'string' ? path : JSON.stringify(path ?? null)
  throw new TicketError('rule-unknown-fact', `A rule can read ${FACTS.join(', ')}, but not`, detail)
}

function checkNode(node: unknown, depth: number): void {
  if (typeof node !== 'object' || node === null) return
  if (depth > MAX_LOGIC_DEPTH) throw new TicketError('rule-too-deep', `A rule nests at most ${MAX_LOGIC_DEPTH} deep`)
  const operands: unknown[] = Array.isArray(node) ? node : Object.values(node).flat()
  for (const operand of operands) checkNode(operand, depth + 1)
  if (!isObject(node)) return
  const [operator = '', ...others] = Object.keys(node)
  if (!operator || others.length) {
    throw new TicketError('rule-malformed', 'Each object takes one operator', `{${Object.keys(node).join(', ')}}`)
  }
  if (!OPERATORS.includes(operator))
    throw new TicketError('rule-unknown-operator', 'There is no such operator', operator)
  if (['var', 'val', 'exists'].includes(operator)) checkFact(operator, operands)
  const needed = /^([<>]=?|[=!]==?|in)$/.test(operator) ? 2 : Number(['and', 'or', 'if'].includes(operator))
  if (needed && (!Array.isArray(node[operator]) || operands.length < needed)) {
    throw new TicketError('rule-malformed', `A list of ${needed} or more values must follow`, operator)
  }
}

/** Throws a `TicketError` that names the fault, unless the logic is fit to run. */
export function checkLogic(logic: unknown): void {
  if (typeof logic !== 'boolean' && !isObject(logic)) {
    throw new TicketError('rule-malformed', 'This must be true, false or a JSON Logic object', 'create')
  }
  checkNode(logic, 1)
  if (JSON.stringify(logic).length > MAX_LOGIC_LENGTH) {
    throw new TicketError('rule-too-large', `A rule has at most ${MAX_LOGIC_LENGTH} characters`)
  }
}

/** Whether checked logic is true of a ticket. Logic that fails on it, as by adding to text, is not. */
export function isTrueOf(logic: unknown, ticket: TicketFacts): boolean {
  const facts: Record<(typeof FACTS)[number], unknown> = {
    event: ticket.event,
    ticket_type: ticket.ticketType,
    purchase_at: ticket.purchaseAt === undefined ? undefined : writeInstant(ticket.purchaseAt),
    price: ticket.price,
    currency: ticket.currency,
    source: ticket.source,
    answers: ticket.answers ?? {},
  }
  engine ??= createEngine()
  try {
    return Boolean(engine.truthy(engine.run(logic, facts)))
  } catch {
    return false
  }
}
