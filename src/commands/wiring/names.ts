import {type NormalForm} from '../../engine/encoding/normal-forms.js'
import {type Both} from '../../engine/model/both.js'
import {decodeStrictly} from '../../engine/text/strings.js'
import {normalForms, noteLookAlikes} from '../../engine/tree/name-forms.js'
import {type EntryPair, type NameForms} from '../../engine/tree/pair-entries.js'
import {hasRawBytes, nameToBytes} from '../../platform/fs/raw-names.js'
import {CP932, EUC_JP} from '../../platform/locale/catalog.js'
import {type Services} from './services.js'

/** A UNIX name that is not UTF-8 may be in the local encoding or a Japanese one. */
function readingsOf({host, local}: Services): NameForms {
  return (name) => {
    if (host.isWindows || !hasRawBytes(name)) return [name]
    return [local, CP932, EUC_JP].flatMap((charset) => decodeStrictly(nameToBytes(name), charset) ?? [])
  }
}

export function normalNameForms(form: NormalForm, services: Services): NameForms {
  return normalForms(readingsOf(services), form)
}

export function explainUnpaired(pairs: readonly EntryPair[], directories: Both<string>, services: Services): void {
  noteLookAlikes(pairs, directories, readingsOf(services), services.notifier)
}
