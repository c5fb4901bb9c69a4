import { mount } from 'pathpair/dom'
import * as app from './app.js'
import './styles/base.css'
import './styles/layout.css'
import './styles/content.css'
import './styles/dialogs.css'

void mount(document.getElementById('root')!, app)
