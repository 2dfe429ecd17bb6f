/** The part of a language's file that the first script uses, cut out by tools/build/launch-script.ts. */
declare module '*.json?launch' {
  const words: object
  export default words
}
