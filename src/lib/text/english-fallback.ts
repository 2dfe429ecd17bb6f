import { isObject, type JsonObject, objectOf, textOf } from '../json.ts'

/** A language's words, with English for each string that is missing or blank. */
export function withEnglish<Words extends JsonObject>(english: Words, language: string, words: unknown): Words {
  const forms = new Intl.PluralRules(language).resolvedOptions().pluralCategories

  function fill(wanted: JsonObject, given: JsonObject): JsonObject {
    const filled = { ...given }
    for (const [key, value] of Object.entries(wanted)) {
      if (isObject(value)) filled[key] = fill(value, objectOf(given[key]))
      else if (!textOf(given[key])) filled[key] = value
    }
    // English has no form for "few" or "many", so those take the general plural.
    for (const other of Object.keys(wanted).filter((key) => key.endsWith('_other'))) {
      for (const form of forms) filled[other.replace(/other$/, form)] ||= filled[other]
    }
    return filled
  }
  return fill(english, objectOf(words)) as Words
}
