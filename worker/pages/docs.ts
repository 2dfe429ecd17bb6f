import { html } from 'hono/html'
import {
  jsonSchema,
  type Method,
  openApiDocument,
  readMethods,
  type Schema,
  sharedSchemas,
  verbOf,
} from '../api/openapi.ts'
import type { Context } from '../context.ts'
import { factTable, type Markup, plainPage, readerOf, type Words } from './plain-page.ts'

function typeOf(schema: Schema): Markup {
  const name = schema.$ref?.split('/').at(-1)
  if (name) return html`<a href="#${name}">${name}</a>`
  if (schema.items) return html`${typeOf(schema.items)}[]`
  const range = schema.maximum === undefined ? '' : ` ${schema.minimum}–${schema.maximum}`
  const fallback = schema.default === undefined ? '' : ` = ${schema.default}`
  return html`${(schema.enum ?? schema.examples)?.join(' | ') ?? schema.format ?? schema.type}${range}${fallback}`
}

/** Descriptions come from the lexicons, which are in English. */
const described = (description = ''): Markup => html`<div lang="en">${description}</div>`

const fieldTable = ({ properties = {}, required = [] }: Schema, text: Words['docs']): Markup =>
  factTable(
    Object.entries(properties).map(([name, schema]) => [
      html`<code>${name}</code> ${required.includes(name) && html`<small>${text.required}</small>`}`,
      html`<code>${typeOf(schema)}</code>${described(schema.description)}`,
    ]),
  )

function methodSection(method: Method, text: Words['docs']): Markup {
  const { nsid, description } = method
  const input = jsonSchema(method.input?.schema ?? method.parameters ?? {})
  const output = jsonSchema(method.output.schema)
  return html`
    <h2 id="${nsid}"><code>${verbOf(method).toUpperCase()} ${nsid}</code></h2>
    ${described(description)}
    <h3>${text.takes}</h3>${fieldTable(input, text)}
    ${Object.keys(output.properties ?? {}).length > 0 && html`<h3>${text.gives}</h3>${fieldTable(output, text)}`}`
}

/** The OpenAPI document, or to a browser the same as a page. */
export async function serveDocs(c: Context): Promise<Response> {
  c.header('Vary', 'Accept')
  if (!c.req.header('Accept')?.includes('text/html')) return c.json(await openApiDocument(c.var.origin))
  const { docs: text, credit } = (await readerOf(c)).words
  return plainPage(
    c,
    text.title,
    html`
      <p>${text.base} <code>${c.var.origin}/xrpc/</code></p>
      <p><a href="/api/openapi.json">${text.openApi}</a></p>
      ${(await readMethods()).map((method) => methodSection(method, text))}
      ${Object.entries(sharedSchemas()).map(
        ([name, schema]) =>
          html`<h2 id="${name}"><code>${name}</code></h2>${described(schema.description)}${fieldTable(schema, text)}`,
      )}
      <p><small>${credit}</small></p>`,
  )
}
