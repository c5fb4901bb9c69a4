import './note.css'

export default function Note() {
  return <aside>A note</aside>
}
