import {type NormalForm, normalKey} from '../../engine/encoding/normal-forms.js'
import {type Normalizing} from './exclusions.js'
import {normalNameForms} from './names.js'
import {type Services} from './services.js'

/** What `--normalize` does to globs, and to the names that they are tried on. */
export function normalizing(form: NormalForm, services: Services): Normalizing {
  return {respell: (text) => normalKey(text, form), formsOf: normalNameForms(form, services)}
}
