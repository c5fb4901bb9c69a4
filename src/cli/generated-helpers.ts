// The source of the helpers that a generated module may need, so that it imports nothing of the converter.
// Each does what its namesake in `src/laminas` does.

export const ENCODED = `/** A constraint written for the percent-encoded value. It accepts a value that fits in either form. */
function encoded(pattern: RegExp): Codec<string> & { pattern: RegExp } {
  const whole = new RegExp(\`^(?:\${pattern.source})$\`, pattern.flags)
  const escape = (char: string) => \`%\${char.charCodeAt(0).toString(16).toUpperCase()}\`
  const withLowerEscapes = (form: string) => form.replace(/%[\\dA-F]{2}/g, (hex) => hex.toLowerCase())
  return {
    pattern,
    expects: \`text matching \${pattern}, encoded or not\`,
    parse(value) {
      const forms = [value, encodeURI(value), encodeURIComponent(value).replace(/[!'()*]/g, escape)]
      return forms.some((form) => whole.test(form) || whole.test(withLowerEscapes(form))) ? value : undefined
    },
    format: String,
  }
}`

export const NUMBERED = `/** Zend names a regex group by its number, which JavaScript cannot. Here the group $1 is the param 1. */
function numbered<P extends object>(path: CustomPath<object>): CustomPath<P> {
  const rekey = (params: object, from: RegExp, to: string) =>
    Object.fromEntries(Object.entries(params).map(([key, value]) => [key.replace(from, to), value]))
  return {
    ...path,
    names: path.names.map((name) => name.replace(/^\\$/, '')),
    parse(text) {
      const found = path.parse(text)
      return found && (rekey(found, /^\\$/, '') as P)
    },
    format: (params) => path.format(rekey(params, /^(?=\\d)/, '$$')),
  }
}`

export const OPTIONAL_PARTS = `/** A regex path whose spec has [optional parts]. One is written if its params have values that are not all defaults. */
function optionalParts<P extends Record<string, string | undefined>>(
  pattern: RegExp,
  spec: string,
  defaults: Record<string, string>,
): CustomPath<P> & { defaults: object } {
  function format(params: P): string {
    const settle = (_: string, part: string) => {
      const names = part.match(/(?<=%)\\w+(?=%)/g)?.filter((name) => path.names.includes(name)) ?? []
      const isDefault = names.length > 0 && names.every((name) => params[name] === defaults[name])
      return isDefault || names.some((name) => !params[name]) ? '' : part
    }
    let text = spec
    for (let before = ''; before !== text; ) text = (before = text).replace(/\\[([^[\\]]*)\\]/g, settle)
    return text.replace(/%(\\w+)%/g, (_, name: string) => params[name] ?? '')
  }
  const path = regex<P>(pattern, spec)
  return { ...path, defaults, format }
}`
