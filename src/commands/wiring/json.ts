import {JsonForm, type JsonOptions} from '../../engine/reports/json/document.js'
import {describeTrouble} from '../messages/errors.js'
import {type Settings} from '../options/table.js'
import {contextOf} from '../options/derived.js'
import {type Services} from './services.js'

export {valueReport} from '../../engine/reports/json/value.js'
export {jsonReport} from '../../engine/reports/json/writer.js'

export function jsonForm(settings: Settings, headings: JsonOptions['headings'], {names}: Services): JsonForm {
  const {brief = false} = settings
  return new JsonForm({brief, context: contextOf(settings), headings, names, describe: describeTrouble})
}
