// A blocker hears of navigations. A sign-out is none, yet it unmounts the page, so a form says here what it holds.
import { createContext, use, useEffect, useState, type ReactElement, type ReactNode } from 'react'
import { useLocale } from '../i18n.js'
import { Confirm } from './confirm.js'

/** What leaving the page would put at risk. */
export type Unsaved = 'nothing' | 'changes' | 'saving'

const UnsavedContext = createContext<Unsaved>('nothing')
const ReportContext = createContext<(unsaved: Unsaved) => void>(() => {})

export function UnsavedProvider({ children }: { children: ReactNode }): ReactElement {
  const [unsaved, setUnsaved] = useState<Unsaved>('nothing')
  return (
    <ReportContext value={setUnsaved}>
      <UnsavedContext value={unsaved}>{children}</UnsavedContext>
    </ReportContext>
  )
}

/** What the form on screen has reported. */
export function useUnsaved(): Unsaved {
  return use(UnsavedContext)
}

/** Tells the rest of the app what a form holds, for as long as it is mounted. */
export function useReportUnsaved(unsaved: Unsaved): void {
  const report = use(ReportContext)
  useEffect(() => {
    report(unsaved)
    return () => report('nothing')
  }, [report, unsaved])
}

interface Props {
  unsaved: Unsaved
  question: string
  yes: string
  onNo: () => void
  onYes: () => void
}

/** Asks before changes are lost. If a save succeeds meanwhile, there is nothing left to ask, and the answer is yes. */
export function ConfirmLoss({ unsaved, onYes, ...rest }: Props): ReactElement | null {
  const { t } = useLocale()
  useEffect(() => {
    if (unsaved === 'nothing') onYes()
  }, [unsaved, onYes])

  if (unsaved === 'nothing') return null
  const detail = unsaved === 'saving' ? 'Your changes are still being saved.' : 'Your changes will be lost.'
  return <Confirm {...rest} detail={t(detail)} no={t('Stay')} onYes={onYes} />
}
