// A prerendered form can be used before React has hydrated it. React would hear nothing of what was entered by then,
// and its next render would wipe that out. So each such field is told again, once React has it.

/** Marks a form or button that the build has kept from being sent, and holds its own method. */
export const HELD = 'data-pathpair-method'

type Field = HTMLInputElement & Pick<HTMLSelectElement, 'options'>

/** How often to look again at what is inside a Suspense boundary that is still waiting for its code. */
const CHECK_MS = 30

/** Runs `hydrate`, and then gives React what was entered in the container, and each form its own method. */
export function keepEarlyInput(container: Element, hydrate: () => void): void {
  const waiting = new Set(container.querySelectorAll(`input, textarea, select, [${HELD}]`))
  const replays = new Map<Element, (() => void) | undefined>()
  const note = (element: Element): void => void replays.set(element, replayOf(element as Field))
  // On the document, since React stops an event that is for what it has not hydrated.
  const onInput = ({ target }: Event): unknown => waiting.has(target as Element) && note(target as Element)

  function check(): void {
    for (const element of waiting) {
      if (element.isConnected && !isHydrated(element)) continue
      waiting.delete(element)
      release(element)
      replays.get(element)?.()
    }
    if (waiting.size > 0) setTimeout(check, CHECK_MS)
    else document.removeEventListener('input', onInput, true)
  }

  waiting.forEach(note)
  document.addEventListener('input', onInput, true)
  hydrate()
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

/** The way to enter again what a field holds now, unless that is what the build put in it. */
function replayOf(field: Field): (() => void) | undefined {
  const fire = (type: string): unknown => field.dispatchEvent(new window.Event(type, { bubbles: true }))
  if (!field.matches('input, textarea, select')) return undefined
  const { type, value, checked } = field

  if (field.localName === 'select') {
    const options = [...field.options]
    const chosen = options.filter((option) => option.selected)
    const marked = options.filter((option) => option.defaultSelected)
    const first = marked.length > 0 || field.multiple ? marked : [options.find(({ disabled }) => !disabled)]
    if (chosen.length === first.length && chosen.every((option) => first.includes(option))) return undefined
    return () => {
      for (const option of options) option.selected = chosen.includes(option)
      fire('change')
    }
  }
  if (type === 'checkbox' || type === 'radio') {
    if (checked === field.defaultChecked || (type === 'radio' && !checked)) return undefined
    return () => {
      field.checked = !checked
      field.click()
    }
  }
  if (type === 'file') return value ? () => fire('change') : undefined

  // A range or a colour has a value even if it was given none.
  const untouched = field.cloneNode(true) as Field
  untouched.value = field.defaultValue
  if (value === untouched.value) return undefined
  return () => {
    const { selectionStart, selectionEnd } = field
    // React calls `onChange` only if the value is not the last one that was assigned to the element itself.
    field.value = untouched.value
    Reflect.set(Object.getPrototypeOf(field), 'value', value, field)
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd)
    fire('input')
  }
}
