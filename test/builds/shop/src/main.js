import { mount } from 'pathpair/dom'
import * as app from './app.jsx'

window.router = await mount(document.getElementById('root'), app)
