const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|u....|x..|k<\w+>|.)|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:<?[=!]|<[^>]+>|:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gsu

/** Tried in this order, from a different place for each variant, wherever a class needs a character. */
const CHARS = [...'qzx791KQ_-~ab0cdefghijklmnoprstuvwy234568ABCDEFGHIJLMNOPRSTUVWXYZ.,;:@+=!$&é αжא中/']

/** Up to `count` different texts that a regex probably matches. Look-arounds are ignored, so check each. */
export function regexExamples(pattern: RegExp, count: number): string[] {
  const tokens = pattern.source.match(TOKEN) ?? []
  const flags = pattern.flags.replace(/[gy]/g, '')
  const choices = new Map<string, string[]>()

  function charsFor(atom: string): string[] {
    if (!choices.has(atom)) {
      const test = new RegExp(`^${atom}$`, flags)
      choices.set(
        atom,
        CHARS.filter((char) => test.test(char)),
      )
    }
    return choices.get(atom)!
  }

  function generate(variant: number): string {
    let index = 0
    function alternatives(): string {
      const options = [sequence()]
      while (tokens[index++] === '|') options.push(sequence())
      return options[variant % options.length]!
    }
    function sequence(): string {
      let text = ''
      while (index < tokens.length && tokens[index] !== '|' && tokens[index] !== ')') {
        const one = atom(tokens[index++]!)
        text += /^([*+?]|\{\d)/.test(tokens[index] ?? '')
          ? one.repeat(repeats(tokens[index++]!, variant))
          : one
        if (text.length > 1000) text = text.slice(0, 1000)
      }
      return text
    }
    function atom(token: string): string {
      if (token[0] === '(') {
        const inside = alternatives()
        return /[=!]$/.test(token) ? '' : inside
      }
      if (/^([$^]|\\[bBk\d].*)$/.test(token)) return ''
      if (!/^[\\[.]/.test(token)) return token
      const chars = charsFor(token)
      return chars[(variant * 2) % chars.length] ?? token.slice(1)
    }
    return alternatives()
  }

  try {
    return [...new Set(Array.from({ length: count }, (_, variant) => generate(variant)))]
  } catch {
    // Syntax that this tokeniser does not know. The caller has other candidates.
    return []
  }
}

function repeats(quantifier: string, variant: number): number {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)/.exec(quantifier) ?? []
  const min = least ? Number(least) : quantifier[0] === '+' ? 1 : 0
  const max = least ? (comma ? Number(most || Infinity) : min) : quantifier[0] === '?' ? 1 : Infinity
  return Math.min(max, 1000, min + [2, 0, 1, 3, 7, 4][variant % 6]!)
}
