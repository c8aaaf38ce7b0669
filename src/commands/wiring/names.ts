import {type NormalForm} from '../../engine/encoding/normal-forms.js'
import {type Both} from '../../engine/model/both.js'
import {normalForms, noteLookAlikes} from '../../engine/tree/name-forms.js'
import {type EntryPair, type NameForms} from '../../engine/tree/pair-entries.js'
import {hasRawBytes} from '../../platform/fs/raw-names.js'
import {legacyReadings} from '../../platform/locale/legacy-names.js'
import {type Services} from './services.js'

function readingsOf({host, local}: Services): NameForms {
  return (name) => (host.isWindows || !hasRawBytes(name) ? [name] : legacyReadings(name, local))
}

export function normalNameForms(form: NormalForm, services: Services): NameForms {
  return normalForms(readingsOf(services), form)
}

export function explainUnpaired(pairs: readonly EntryPair[], directories: Both<string>, services: Services): void {
  noteLookAlikes(pairs, directories, readingsOf(services), services.notifier)
}
