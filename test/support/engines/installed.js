import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const ENGINES = {
  chromium: {
    wanted: 'Chrome or Chromium',
    variable: 'CHROME_PATH',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    places: [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  },
  firefox: {
    wanted: 'Firefox',
    variable: 'FIREFOX_PATH',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  },
  webkit: {
    wanted: 'WebKitWebDriver with Xvfb',
    variable: 'WEBKIT_DRIVER_PATH',
    commands: ['WebKitWebDriver'],
    places: [],
    needs: 'Xvfb',
  },
}

const onPath = (commands) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => commands.map((name) => join(folder, name)))

/** The program named in the engine's variable, or else one found on this machine. */
export function findEngine(engine) {
  const { variable, commands, places, needs } = ENGINES[engine]
  if (needs && !onPath([needs]).some(existsSync)) return undefined
  return (process.env[variable] ? [process.env[variable]] : [...onPath(commands), ...places]).find(existsSync)
}

export function describeMissing(engine) {
  const { wanted, variable } = ENGINES[engine]
  return `No ${wanted} was found. Install it, or name it in ${variable}.`
}
