import type { Plugin } from 'vite'

/** React Router names its components by assignment, which keeps even the unused ones in the launch script. */
export const shakableRouter = (): Plugin => ({
  name: 'muster:shakable-router',
  apply: 'build',
  transform: {
    filter: { id: /node_modules\/react-router\// },
    handler: (code) => ({
      code: code
        .replaceAll(/^\w+\.displayName = "[\w.]+";$/gm, '')
        .replaceAll(/= (React\S*\.(forwardRef|createContext)\()/g, '= /* @__PURE__ */ $1'),
      map: null,
    }),
  },
})
