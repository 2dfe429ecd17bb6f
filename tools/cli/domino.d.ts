// The package declares its types under its former name.
declare module '@mixmark-io/domino' {
  const domino: {
    createDocument(
      html: string,
      force: boolean,
    ): { documentElement: import('../../src/domain/schema-org/microdata.ts').PageElement }
  }
  export default domino
}
