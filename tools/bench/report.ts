/** One figure, with the bound that it should keep if it has one. */
export interface Finding {
  name: string
  value: number
  unit: string
  atMost?: number
  atLeast?: number
  /** The measurements behind it. */
  detail?: string
}

export const holds = ({ value, atMost = Infinity, atLeast = -Infinity }: Finding): boolean =>
  value <= atMost && value >= atLeast

export function percentile(samples: number[], rank: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * (rank / 100)) - 1] ?? Number.NaN
}

export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 })

function targetOf(finding: Finding): string {
  const { atMost, atLeast, unit } = finding
  const bound = atMost ?? atLeast
  if (bound === undefined) return ''
  return `${atMost === undefined ? '≥' : '≤'} ${bound}${unit}, ${holds(finding) ? 'met' : 'MISSED'}`
}

/** A Markdown table, as docs/performance.md has it. */
export function tableOf(findings: Finding[]): string {
  const rows = findings.map((finding) => [
    finding.name,
    figure(finding.value) + finding.unit,
    targetOf(finding),
    finding.detail ?? '',
  ])
  return [['Measure', 'Result', 'Target', 'From'], ['---', '---', '---', '---'], ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')
}
