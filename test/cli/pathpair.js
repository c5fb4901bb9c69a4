import { ROOT, run } from '../support/compilers.js'

/** Runs the built command. */
export const pathpair = (args, options) => run(process.execPath, [`${ROOT}dist/cli/bin.js`, ...args], options)

export const CONFIG = `${ROOT}test/cli/fixtures/module.config.json`
export const INI = `${ROOT}test/cli/fixtures/routes.ini`
