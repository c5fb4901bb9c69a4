import { lazy } from 'react'
import large from './large.svg?no-inline'
import small from './small.svg'
import styles from './guide.module.css'

const Note = lazy(() => import('./note.jsx'))

export default function Guide() {
  return (
    <>
      <h1 className={styles.title}>Guide</h1>
      <img src={large} alt="" />
      <img src={small} alt="" />
      <Note />
    </>
  )
}
