import { text } from '../codecs.js'
import type { Route } from '../table/compile-route.js'
import type { Advice } from './mistake.js'

/** Defaults of `false` or `0` on a param that is read as text. A child does not repeat what its parent was told. */
export function findFalsyDefaults(route: Route): Advice[] {
  const parent = route.chain.at(-2)
  return route.defaulted.flatMap((name) => {
    const advice = adviseOn(route, name)
    return advice && advice[0] !== (parent && adviseOn(parent, name))?.[0] ? [advice] : []
  })
}

function adviseOn({ params, settings, defaults }: Route, name: string): Advice | undefined {
  const param = params.get(name)
  if (!param) return undefined
  const declared = settings.defaults[name]
  const { codec } = param
  if (declared === false && (!codec || codec.pattern || codec === text))
    return [
      `the default of \`${name}\` is \`false\`, but a URL gives it as text, and "false" is truthy`,
      `Declare \`${name}: bool\`, or remove the default.`,
    ]
  if (declared === 0 && defaults[name] === '0')
    return [
      `the default \`0\` of \`${name}\` is read as the text "0", which is truthy`,
      `Declare \`${name}: int\`, or write \`'0'\` if text is meant.`,
    ]
  return undefined
}
