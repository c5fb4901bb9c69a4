import type { Route } from '../table/compile-route.js'
import { editDistance } from '../messages/nearest-name.js'
import { isObject, type Params } from '../values.js'
import { FOREIGN_OPTIONS } from './foreign-options.js'
import type { Advice } from './mistake.js'
import { OPTION_NAMES, unknownOptions } from './option-names.js'

/** Keys that nothing reads: misspelt, brought from another router, or the app's own. */
export function findUnknownOptions({ definition }: Route): Advice[] {
  return unknownOptions(definition).map((key) => adviseOn(key, (definition as Params)[key]))
}

function adviseOn(key: string, value: unknown): Advice {
  const unknown = `unknown option \`${key}\``
  if (isObject(value) && (typeof value.path === 'string' || value.component || value.lazy))
    return [unknown, 'It looks like a route: move it into `children`.']
  const foreign = foreignOption((name) => name === key)
  if (foreign) return [`\`${key}\` is an option of ${foreign[0]}`, foreign[2]]
  const ours = meantOption(key)
  if (ours) return [unknown, `Rename it to \`${ours}\`.`]
  const misspelt = foreignOption((name) => name.length > 6 && isSlip(key, name))
  if (misspelt) return [unknown, misspelt[2]]
  if (/auth(?!or$)|protect|private|role|permission|^before|^canActivate/i.test(key))
    return [unknown, 'To keep visitors out, use `guard`. Keep data of your own in `meta`.']
  return [unknown, 'Remove it, or move it into `meta`, which holds anything.']
}

function foreignOption(test: (name: string) => boolean): (typeof FOREIGN_OPTIONS)[number] | undefined {
  return FOREIGN_OPTIONS.find(([, names]) => names.split(' ').some(test))
}

/** Only a close name is offered: renaming `icon` to the nearest of ours would be bad advice. */
function meantOption(key: string): string | undefined {
  const typed = plain(key)
  const [slip] = OPTION_NAMES.filter((name) => isSlip(key, name)).sort(
    (a, b) => editDistance(typed, plain(a)) - editDistance(typed, plain(b)),
  )
  return (
    slip ??
    // `notFound` for `notFoundComponent`, `authGuard` for `guard`, and `redirectTo` for `redirect`.
    OPTION_NAMES.find((name) => typed.length > 3 && plain(name).startsWith(typed)) ??
    OPTION_NAMES.findLast((name) => name.length > 4 && name !== 'title' && typed.includes(plain(name)))
  )
}

/** Whether `key` is `name` with a letter in four wrong, or with its letters in another order. */
function isSlip(key: string, name: string): boolean {
  const [typed, meant] = [plain(key), plain(name)]
  const letters = (word: string): string => [...word].sort().join('')
  return editDistance(typed, meant) <= meant.length / 4 || letters(typed) === letters(meant)
}

function plain(name: string): string {
  return name.slice(0, 100).toLowerCase().replace(/[-_]/g, '')
}
