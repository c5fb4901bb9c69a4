import { dirname, isAbsolute } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'vite'

/** Stands between a built app and each of its `import()` calls, if it is set as `globalThis[IMPORT_HOOK]`. */
export type ImportHook = (id: string, load: () => Promise<object>) => Promise<object>
export const IMPORT_HOOK = 'pathpair:import'

interface SyntaxNode {
  readonly type: string
  readonly start: number
  readonly end: number
  readonly [member: string]: unknown
}

const CALL_HOOK = `(globalThis[${JSON.stringify(IMPORT_HOOK)}] ?? ((_, load) => load()))`
const IMPORTS_OR_META = /\bimport\s*\(|\bimport\.meta\.(url|dirname|filename)\b/
const WORTH_READING = new RegExp(`${IMPORTS_OR_META.source}|\\bawait\\b`)

function walk(node: unknown, visit: (node: SyntaxNode, isInFunction: boolean) => void, isIn = false): void {
  if (typeof node !== 'object' || !node) return
  const { type } = node as SyntaxNode
  if (typeof type === 'string') visit(node as SyntaxNode, isIn)
  for (const child of Object.values(node)) walk(child, visit, isIn || /Function/.test(type))
}

/** The text of a string, or of a template with nothing in it to work out. */
function textOf({ value, quasis }: SyntaxNode): string | undefined {
  const parts = quasis as { value: { cooked: string } }[] | undefined
  return parts?.length === 1 ? parts[0]!.value.cooked : typeof value === 'string' ? value : undefined
}

/**
 * A plugin that sends each `import()` through the `ImportHook`, and keeps `import.meta.url` that of the source file.
 * Unless `hasLazy`, it leaves the imported modules out of the build: a table can be read without its pages.
 */
export function rewriteModules(hasLazy: boolean): { plugin: Plugin; needsLazy(): boolean } {
  let hasLeftOut = false
  let hasTopLevelAwait = false

  const plugin: Plugin = {
    name: 'pathpair:rewrite',
    enforce: 'post',
    transform: {
      order: 'post',
      filter: { code: hasLazy ? IMPORTS_OR_META : WORTH_READING },
      async handler(code, id) {
        if (!(id.includes('/node_modules/') ? IMPORTS_OR_META : WORTH_READING).test(code)) return null
        const found: SyntaxNode[] = []
        try {
          walk(this.parse(code), (node, isInFunction) => {
            const isAwait = node.type === 'AwaitExpression' || node.await === true
            hasTopLevelAwait ||= isAwait && !isInFunction
            const isMeta = (node.object as SyntaxNode | undefined)?.type === 'MetaProperty'
            if (isMeta || node.type === 'ImportExpression') found.push(node)
          })
        } catch {
          // It is not JavaScript, or else the bundler reports the error.
          return null
        }

        const replacementOf = async (node: SyntaxNode, text: string): Promise<string | undefined> => {
          if (node.type !== 'ImportExpression') return JSON.stringify(metaOf(id.split('?')[0]!, text))
          const source = textOf(node.source as SyntaxNode)
          if (source === undefined) return undefined
          const target = await this.resolve(source, id).catch(() => null)
          hasLeftOut ||= !hasLazy
          const load = hasLazy ? text : `new Promise(() => {})${'\n'.repeat(text.split('\n').length - 1)}`
          // It starts with a word, as `import` does, so that it cannot continue the line before.
          return `Promise.resolve(${CALL_HOOK}(${JSON.stringify(target?.id ?? source)}, () => ${load}))`
        }
        let result = ''
        let done = 0
        for (const node of found.sort((first, second) => first.start - second.start)) {
          const text = node.start >= done && (await replacementOf(node, code.slice(node.start, node.end)))
          if (!text) continue
          result += code.slice(done, node.start) + text
          done = node.end
        }
        // Every line keeps its number.
        return done > 0 ? { code: result + code.slice(done), map: null } : null
      },
    },
  }
  // Only through an `await` at the top of a module can such an import have a say in the table.
  return { plugin, needsLazy: () => hasLeftOut && hasTopLevelAwait }
}

function metaOf(file: string, expression: string): string | undefined {
  if (!isAbsolute(file)) return undefined
  if (expression === 'import.meta.url') return pathToFileURL(file).href
  if (expression === 'import.meta.dirname') return dirname(file)
  return expression === 'import.meta.filename' ? file : undefined
}
