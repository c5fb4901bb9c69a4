/** A start or end tag, and where it stands. That of a script, style or title takes in its text and end tag. */
export interface Tag {
  /** In lower case, with a slash first for an end tag. */
  readonly name: string
  readonly attributes: ReadonlyMap<string, string>
  /** The content of a script, style or title, as it is written. */
  readonly text: string
  readonly start: number
  readonly end: number
}

const ATTRIBUTES = String.raw`((?:"[^"]*"|'[^']*'|[^"'>])*)`
/** A comment, an element whose content is text, or any other tag. */
const TOKEN = new RegExp(
  String.raw`<!--.*?-->|<(script|style|title|textarea)(?=[\s>])${ATTRIBUTES}>(.*?)</\1\s*>|<(/?[a-z][^\s/>]*)${ATTRIBUTES}>`,
  'gis',
)
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g

/** The tags of some HTML, without those that only seem to be tags, in a comment, script or attribute. */
export function tagsOf(html: string): Tag[] {
  return [...html.matchAll(TOKEN)].flatMap((match) => {
    const [whole, textName, textAttributes, text = '', name = textName, written = textAttributes] = match
    if (!name) return []
    const attributes = new Map(
      [...written!.matchAll(ATTRIBUTE)].map(([, key, ...values]) => [key!.toLowerCase(), values.join('')]),
    )
    return { name: name.toLowerCase(), attributes, text, start: match.index, end: match.index + whole.length }
  })
}

/** Text as it is written in an element or a quoted attribute, of HTML or XML. */
export function escapeText(text: string): string {
  const entities: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' }
  return text.replace(/[&<>"']/g, (char) => `&${entities[char]};`)
}

/** The tag that ends the element which `open` starts. */
export function endTagOf(tags: readonly Tag[], open: Tag): Tag | undefined {
  let depth = 0
  return tags.slice(tags.indexOf(open)).find(({ name }) => {
    depth += name === open.name ? 1 : name === `/${open.name}` ? -1 : 0
    return depth === 0
  })
}

/** Text to put in the place of a stretch of HTML. */
export type Edit = readonly [start: number, end: number, text: string]

/** By position, since `replace` would read a `$&` in a page's text. The edits are in order. */
export function applyEdits(html: string, edits: readonly Edit[]): string {
  let result = ''
  let done = 0
  for (const [start, end, text] of edits) {
    result += html.slice(done, start) + text
    done = end
  }
  return result + html.slice(done)
}

/** The edit that gives a start tag these attributes, and takes out those that are `undefined`. Values are HTML. */
export function withAttributes(html: string, tag: Tag, changes: Record<string, string | undefined>): Edit {
  const start = tag.start + tag.name.length + 1
  const kept = html
    .slice(start, tag.end - 1)
    .replace(ATTRIBUTE, (whole, key: string) => (Object.hasOwn(changes, key.toLowerCase()) ? '' : whole))
  const added = Object.entries(changes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${value.replaceAll('"', '&quot;')}"`,
  )
  return [start, tag.end - 1, added.join('') + kept.replace(/^\s+/, ' ').trimEnd()]
}
