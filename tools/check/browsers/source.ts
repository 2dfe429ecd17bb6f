// Our own source, where the type checker knows whose `size` or `bytes` is meant.
import { relative } from 'node:path'
import type { Node, SourceFile } from 'typescript/ast'
import {
  isBindingElement,
  isCallExpression,
  isIdentifier,
  isJsxAttribute,
  isJsxOpeningElement,
  isJsxSelfClosingElement,
  isObjectBindingPattern,
  isPropertyAccessExpression,
} from 'typescript/ast/is'
import { API, type Checker, type Symbol as TypeSymbol } from 'typescript/sync'
import { ROOT } from '../../build/project.ts'
import { data, type Finding, isLacking, LACKING_GLOBALS, lackingMembers, MEMBERS } from './compatibility.ts'

const [ON_INSTANCES, ON_CLASSES] = [lackingMembers(false), lackingMembers(true)]
const SUSPECT_NAMES = new Set(MEMBERS.filter(({ lacking }) => lacking).map(({ name }) => name))

const isBuiltIn = (symbol: TypeSymbol | undefined): symbol is TypeSymbol =>
  !!symbol?.declarations.some(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path))

/** `navigator.vibrate?.()` looks before it leaps. */
const isOptionalCall = (node: Node): boolean =>
  isCallExpression(node.parent) && node.parent.expression === node && !!node.parent.questionDotToken

function lackingMember(checker: Checker, holder: Node, name: string): string | undefined {
  if (!SUSPECT_NAMES.has(name)) return undefined
  const type = checker.getNonNullableType(checker.getTypeAtLocation(holder))
  const member = checker.getPropertyOfType(type, name)
  if (!isBuiltIn(member)) return undefined
  if (isIdentifier(holder) && ON_CLASSES.has(`${holder.text}.${name}`)) return `${holder.text}.${name}`
  // The data files a member under the interface that declares it, or under each that mixes it in.
  const owners = [member.getParent()?.name, type.getSymbol()?.name]
  return owners.map((owner) => `${owner}.${name}`).find((feature) => ON_INSTANCES.has(feature))
}

function lackingInMarkup(tag: string, attributes: readonly Node[]): string[] {
  const { elements, global_attributes: everywhere } = data.html
  const element = elements?.[tag]
  if (!element) return []
  const names = attributes.flatMap((each) => (isJsxAttribute(each) ? each.name.getText().toLowerCase() : []))
  const lacking = names.filter((name) => isLacking(element[name] ?? everywhere?.[name]))
  return [...(isLacking(element) ? [`html ${tag}`] : []), ...lacking.map((name) => `html ${name}`)]
}

function lackingAt(checker: Checker, node: Node): string | string[] | undefined {
  if (isPropertyAccessExpression(node)) {
    return isOptionalCall(node) ? undefined : lackingMember(checker, node.expression, node.name.text)
  }
  if (isBindingElement(node) && isObjectBindingPattern(node.parent)) {
    return lackingMember(checker, node.parent, (node.propertyName ?? node.name)?.getText() ?? '')
  }
  if (isJsxOpeningElement(node) || isJsxSelfClosingElement(node)) {
    return lackingInMarkup(node.tagName.getText(), node.attributes.properties)
  }
  if (!isIdentifier(node) || !LACKING_GLOBALS.has(node.text)) return undefined
  const symbol = checker.getSymbolAtLocation(node)
  return isBuiltIn(symbol) && !symbol.getParent() ? node.text : undefined
}

function findingsIn(checker: Checker, file: SourceFile): Finding[] {
  const findings: Finding[] = []
  const visit = (node: Node): undefined => {
    for (const feature of [lackingAt(checker, node) ?? []].flat()) {
      findings.push({ feature, where: relative(ROOT, file.fileName) })
    }
    node.forEachChild(visit)
  }
  visit(file)
  return findings
}

/** What the files of some TypeScript projects use, other than by an optional call. */
export function lackingInSource(configs: string[]): Finding[] {
  const api = new API({ cwd: ROOT })
  try {
    return api
      .createSnapshot({ openProjects: configs })
      .getProjects()
      .flatMap(({ program, checker }) =>
        program
          .getSourceFileNames()
          .filter((name) => /(?<!\.d)\.tsx?$/.test(name) && !name.includes('/node_modules/'))
          .flatMap((name) => program.getSourceFile(name) ?? [])
          .flatMap((file) => findingsIn(checker, file)),
      )
  } finally {
    api.close()
  }
}
