import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { preview } from 'vite'
import { ROOT, run } from './compilers.js'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

export const NO_BROWSER = 'No Chrome or Chromium was found. Install one, or name it in CHROME_PATH.'

/** The browser named in CHROME_PATH, or else one found on this machine. */
export function findBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)))
  return (process.env.CHROME_PATH ? [process.env.CHROME_PATH] : [...onPath, ...USUAL_PLACES]).find((path) =>
    existsSync(path),
  )
}

export function launchBrowser(options) {
  const executablePath = findBrowser()
  if (!executablePath) throw new Error(NO_BROWSER)
  return chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-quic'],
    ...options,
  })
}

/** Builds the app in `root` for production, and serves it on a free local port with the fallback to index.html. */
export async function serveBuild(root) {
  const outDir = mkdtempSync(join(tmpdir(), 'pathpair-app-'))
  const args = [
    `${ROOT}node_modules/vite/bin/vite.js`,
    'build',
    root,
    '--config',
    `${ROOT}vite.config.ts`,
    '--outDir',
    outDir,
  ]
  const { code, stderr } = await run(process.execPath, args, {
    env: { ...process.env, NODE_ENV: 'production' },
  })
  if (code) throw new Error(stderr)
  const server = await preview({
    configFile: false,
    root: outDir,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
    logLevel: 'silent',
  })
  return {
    origin: `http://127.0.0.1:${server.httpServer.address().port}`,
    async close() {
      await server.close()
      rmSync(outDir, { recursive: true })
    },
  }
}
