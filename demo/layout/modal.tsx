import { useModal } from 'pathpair'
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react'
import { useLocale } from '../i18n.js'
import { Icon } from './icon.js'

/** Shows the route that a link with `modal` has opened over the page. */
export function Modal(): ReactElement | null {
  const modal = useModal()
  return modal && <Dialog close={modal.close}>{modal.element}</Dialog>
}

/** It is open for as long as it is rendered: the address decides, and Escape or a click only asks. */
function Dialog({ close, children }: { close: () => void; children: ReactNode }): ReactElement {
  const { t } = useLocale()
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])

  return (
    <dialog
      ref={dialog}
      className="card modal"
      aria-label={t('Quick view')}
      onCancel={(event) => {
        event.preventDefault()
        close()
      }}
      // A browser may close it all the same, at a second Escape.
      onClose={(event) => event.currentTarget.showModal()}
      // The content fills the dialog, so only a click on the backdrop has this target.
      onClick={(event) => event.target === event.currentTarget && close()}
    >
      <div>
        <button className="icon" aria-label={t('Close')} onClick={close}>
          <Icon shape="cross" />
        </button>
        {children}
      </div>
    </dialog>
  )
}
