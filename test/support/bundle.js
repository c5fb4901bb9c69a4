import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { ROOT } from './compilers.js'

/** What an app needs at the least. */
export const BASIC_EXPORTS = 'defineRoutes, Router, Link, Outlet, useRouteParams, useUrl, useNavigate'

/** Exports that only an app which imports them pays for, with the fewest gzipped bytes that their own code has. */
export const OPTIONAL_EXPORTS = {
  useParamState: 1000,
  useModal: 1000,
  useBlocker: 700,
  useAction: 1000,
  useOutlet: 300,
  useRouter: 200,
  useIsActive: 100,
  createLink: 30,
  useLinkProps: 30,
  Redirect: 200,
  dehydrate: 300,
}

export const gzippedSize = (code) => gzipSync(code, { level: 9 }).length

/** Bundles and minifies a module for production, as Vite does an app. Its imports are resolved from `root`. */
export async function bundle(source, { root = ROOT, withReact = false } = {}) {
  const id = `${root}/bundle-entry.js`.replaceAll('//', '/')
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    define: { 'process.env.NODE_ENV': '"production"' },
    resolve: { dedupe: ['react', 'react-dom'], conditions: ['module', 'browser', 'production'] },
    oxc: { jsx: { runtime: 'automatic', development: false } },
    plugins: [
      {
        name: 'entry',
        enforce: 'pre',
        resolveId: (name) => (name === id ? id : null),
        load: (name) => (name === id ? source : null),
      },
    ],
    build: {
      write: false,
      sourcemap: 'hidden',
      modulePreload: false,
      rolldownOptions: {
        input: id,
        preserveEntrySignatures: 'strict',
        external: withReact ? [] : [/^react(-dom)?(\/|$)/],
        output: { codeSplitting: false },
      },
    },
  })
  const [{ code, map, modules }] = output
  const files = Object.keys(modules).filter((file) => modules[file].renderedLength > 0)
  return { code, map, files, gzipped: gzippedSize(code) }
}
