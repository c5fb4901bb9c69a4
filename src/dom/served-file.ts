import { dataIdOf, PAGE_TAG, REPLACED, SHELL_LANG, SHELL_TITLE, type Prerendered } from './prerendered.js'

/** The prerendered file that the host answered with, which may be that of another page. */
export interface ServedFile {
  readonly prerendered: Prerendered
  /** The element that holds the data, until React has the container. */
  readonly script: Element
  readonly pageTitle: string
  /** The title and language of `index.html`, which a page that has none returns to. */
  readonly shellTitle: string
  readonly shellLang: string
}

/** What the build left in the document for a container, if anything. */
export function readFile(container: Element): ServedFile | undefined {
  const script = document.getElementById(dataIdOf(container.id))
  if (!script) return undefined
  return {
    prerendered: JSON.parse(script.textContent!),
    script,
    pageTitle: document.title,
    shellTitle: script.getAttribute(SHELL_TITLE)!,
    shellLang: script.getAttribute(SHELL_LANG) ?? '',
  }
}

/** Takes the title, tags and data of a page that will not be hydrated out of the document. */
export function discardFile({ script, shellTitle, shellLang }: ServedFile): void {
  document.title = shellTitle
  document.documentElement.lang = shellLang
  for (const tag of [script, ...document.head.querySelectorAll(`[${PAGE_TAG}]`)]) tag.remove()
}

/** Brings back each tag of `index.html` that the prerendered page has replaced, whenever no page has one like it. */
export function restoreShellTags(): void {
  const { head } = document
  const replaced = [...head.querySelectorAll(`[${REPLACED}]`)]
  if (replaced.length === 0) return

  new window.MutationObserver(() => {
    for (const tag of replaced) {
      const [, name = '', value = ''] = /(\S+) (.*)/.exec(tag.getAttribute(REPLACED)!)!
      const isLike = (other: Element): boolean =>
        other !== tag &&
        ['name', 'property', 'rel'].some(
          (key) => other.getAttribute(key)?.toLowerCase() === value.toLowerCase(),
        )
      if ([...head.querySelectorAll(tag.localName)].some(isLike)) tag.removeAttribute(name)
      else tag.setAttribute(name, value)
    }
  }).observe(head, { childList: true })
}
