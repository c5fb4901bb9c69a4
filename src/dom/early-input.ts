// A prerendered form can be used before React has it. React would hear nothing of what was entered by then, and its
// next render would wipe that out. So it is entered again, once React has the field.

/** Marks a form or button that the build has kept from being sent, and holds its own method. */
export const HELD = 'data-pathpair-method'

type Field = HTMLInputElement & Pick<HTMLSelectElement, 'options'>
/** Enters in a field what was entered in it, or in the one whose place it has taken. */
type Replay = (field: Field) => void

const FIELDS = 'input, textarea, select'
/** How often to look again for a field that is still waiting for its code or data. */
const CHECK_MS = 30
/** How long a page that is rendered afresh may take to bring a field back. */
const PATIENCE_MS = 30_000

/** Runs `hydrate`, and then gives React what was entered in the container, and each form its own method. */
export function keepInput(container: Element, hydrate: () => void): void {
  const waiting = new Map<Field, Replay | undefined>()
  const note = (element: Field): void => void waiting.set(element, replayOf(element))
  // On the document, since React stops an event that is for what it has not hydrated.
  const onInput = ({ target }: Event): unknown => waiting.has(target as Field) && note(target as Field)

  function check(): void {
    for (const [element, replay] of waiting) {
      if (element.isConnected && !isHydrated(element)) continue
      waiting.delete(element)
      release(element)
      replay?.(element)
    }
    if (waiting.size > 0) setTimeout(check, CHECK_MS)
    else document.removeEventListener('input', onInput, true)
  }

  container.querySelectorAll<Field>(`${FIELDS}, [${HELD}]`).forEach(note)
  document.addEventListener('input', onInput, true)
  hydrate()
  check()
}

/** Runs `render`, which replaces the container's content. What was entered moves to the new fields while `isSamePage`. */
export function carryInput(container: Element, render: () => void, isSamePage: () => boolean): void {
  const fields = (): Field[] => [...container.querySelectorAll<Field>(FIELDS)]
  const alike = ({ type, name }: Field): Field[] =>
    fields().filter((other) => other.type === type && other.name === name)
  const until = Date.now() + PATIENCE_MS
  let waiting = fields().flatMap((old) => {
    const [replay, hasFocus] = [replayOf(old), old === document.activeElement]
    return replay || hasFocus ? { old, index: alike(old).indexOf(old), replay, hasFocus } : []
  })

  function check(): void {
    if (!isSamePage() || Date.now() > until) return
    waiting = waiting.filter(({ old, index, replay, hasFocus }) => {
      const field = alike(old)[index]
      if (!field) return true
      if (hasFocus) field.focus({ preventScroll: true })
      replay?.(field)
      return false
    })
    if (waiting.length > 0) setTimeout(check, CHECK_MS)
  }
  render()
  check()
}

/** An event such as this one makes React hydrate its target at once. If React cannot, it stops the event. */
function isHydrated(element: Element): boolean {
  let hasArrived = false
  const onArrival = (): void => void (hasArrived = true)
  element.addEventListener('touchcancel', onArrival)
  element.dispatchEvent(new window.Event('touchcancel'))
  element.removeEventListener('touchcancel', onArrival)
  return hasArrived
}

function release(element: Element): void {
  const method = element.getAttribute(HELD)
  if (method === null) return
  const name = element.localName === 'form' ? 'method' : 'formmethod'
  element.removeAttribute(HELD)
  if (method) element.setAttribute(name, method)
  else element.removeAttribute(name)
}

function fire(field: Field, type: string): void {
  field.dispatchEvent(new window.Event(type, { bubbles: true }))
}

/** The way to enter again what a field holds now, unless that is what the build put in it. */
function replayOf(source: Field): Replay | undefined {
  if (!source.matches(FIELDS)) return undefined
  const { type, value, checked, files, selectionStart, selectionEnd } = source

  if (source.localName === 'select') {
    const options = [...source.options]
    const chosen = options.filter((option) => option.selected)
    const marked = options.filter((option) => option.defaultSelected)
    const first = marked.length > 0 || source.multiple ? marked : [options.find(({ disabled }) => !disabled)]
    if (options.every((option) => chosen.includes(option) === first.includes(option))) return undefined
    return (field) => {
      for (const option of field.options) option.selected = chosen.some((each) => each.value === option.value)
      fire(field, 'change')
    }
  }
  if (type === 'checkbox' || type === 'radio') {
    if (checked === source.defaultChecked || (type === 'radio' && !checked)) return undefined
    return (field) => Object.assign(field, { checked: !checked }).click()
  }
  if (type === 'file') return value ? (field) => fire(Object.assign(field, { files }), 'change') : undefined

  // A range or a colour has a value even if it was given none.
  const untouched = Object.assign(source.cloneNode(true), { value: source.defaultValue })
  if (value === untouched.value) return undefined
  return (field) => {
    // React calls `onChange` only if the value is not the last one that was assigned to the element itself.
    field.value = untouched.value
    Reflect.set(Object.getPrototypeOf(field), 'value', value, field)
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd)
    fire(field, 'input')
  }
}
